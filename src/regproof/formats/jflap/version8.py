"""JFLAP 8 keeps the same things as JFLAP 7 under other tags, so its files are only rearranged."""

from xml.etree.ElementTree import Element, SubElement

from regproof.errors import Error

_WRAPPERS = ("editor_panel", "transition_graph", "block_tm_graph")
_TYPES = {"fsa": "fa", "regex": "re", "mealy_machine": "mealy", "moore_machine": "moore"}


def as_version_7(root: Element) -> Element:
    """Each new element keeps the attributes of the old one, and with them its line."""
    main = next((s for s in root.iter("structure") if s.get("type") not in _WRAPPERS), root)
    parts = {part.get("type"): part for part in main.findall("structure")}
    result, kind = Element("structure", main.attrib), main.get("type", "")
    SubElement(result, "type").text = _TYPES.get(kind, kind)

    def found(part: str, tag: str) -> list[Element]:
        return list(parts[part].iter(tag)) if part in parts else []

    def add(tag: str, old: Element, **children: str | None) -> Element:
        new = SubElement(result, tag, old.attrib)
        for name, text in children.items():
            SubElement(new, name.rstrip("_")).text = text
        return new

    if long := [s.text for s in main.iter("symbol") if len((s.text or "").strip()) > 1]:
        hint = "use single characters, or write the machine as a table"
        raise Error(f"JFLAP 8's custom symbols, such as {long[0]!s:.40}, are not read", hint)
    if kind == "fsa":
        marks = {
            mark: {state.findtext("id") for state in found(part, "state")}
            for mark, part in (("initial", "start_state"), ("final", "final_states"))
        }
        for state in found("state_set", "state"):
            key = state.findtext("id")
            new = add("state", state, **{mark: None for mark in marks if key in marks[mark]})
            new.attrib |= {"id": key or "", "name": state.findtext("name") or ""}
        for move in found("transition_set", "fsa_trans"):
            ends = {"from_": move.findtext("from/id"), "to": move.findtext("to/id")}
            add("transition", move, read=move.findtext("input"), **ends)
    for expression in found("exp", "exp"):
        add("expression", expression).text = expression.text
    if kind == "grammar":
        start = "".join(value.text or "" for value in found("start_var", "value")).strip()
        rules = sorted(
            found("production_set", "production"), key=lambda r: r.findtext("lhs") != start
        )
        if rules and rules[0].findtext("lhs") != start:
            raise Error("the grammar has no start variable, or that has no rule")
        for rule in rules:
            add("production", rule, left=rule.findtext("lhs"), right=rule.findtext("rhs"))
    return result
