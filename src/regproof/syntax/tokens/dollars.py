"""$ is skipped only as LaTeX's pair of delimiters. Some courses write it for ε, or as a symbol."""

import re

from regproof.syntax.source import Source, Token

_INFIX = ("CUP", "CAP", "MINUS", "DOT", "COMMA", "RELATION", "subset", "plus")
_DEPTH = {"OPEN": 1, "OPEN_SET": 1, "CLOSE": -1, "CLOSE_SET": -1}


def refuse_stray_dollars(tokens: list[Token], source: Source) -> None:
    places = [at for at, t in enumerate(tokens) if t.text == "$" and t.kind == "ignored"]
    doubled = len(places) % 4 == 0 and all(
        tokens[a].start + 1 == tokens[b].start
        for a, b in zip(places[::2], places[1::2], strict=True)
    )
    if doubled:  # $$…$$
        places = [at for index, at in enumerate(places) if index % 4 in (1, 2)]
    pairs = zip(places[::2], places[1::2], strict=False)
    stray = [a for a, b in pairs if not _delimit(tokens[a : b + 1], source.text)]
    if len(places) % 2:
        hint = "close the $…$; write ε for the empty word; "
        hint += "if $ is a symbol, declare it with --alphabet or quote it: '$'"
        raise source.error(
            "unknown character $ (U+0024 DOLLAR SIGN)", tokens[places[-1]].start, hint
        )
    if stray:
        hint = "write ε for the empty word; if $ is a symbol, declare it or quote it: '$'"
        raise source.error("this $ does not open a formula $…$", tokens[stray[0]].start, hint)


def _delimit(tokens: list[Token], text: str) -> bool:
    start, end = tokens[0].start, tokens[-1].start
    inside = [token for token in tokens if token.kind != "ignored"]
    if not inside:
        return "\\" in text[start:end]
    if not text[:start].strip(" $") and not text[end:].strip(" $.\n"):
        return inside[0].kind not in (*_INFIX, "STAR") or inside[0].text == "&"
    depth = 0
    for token in inside:
        if (depth := depth + _DEPTH.get(token.kind, 0)) < 0:
            return False
    if depth:
        return False
    if len(inside) == 1 and inside[0].kind != "ATOM" and end - start == 2:
        return True  # 0$|$1
    first, last = inside[0], inside[-1]
    if (first.kind in (*_INFIX, "STAR") and first.text[0] not in "\\^") or (
        last.kind in _INFIX and last.text[0] != "\\"
    ):
        return False
    touches = re.search(r"[\w*)]\$|\$[\w(]", f"{text[start - 1 : start + 1]} {text[end : end + 2]}")
    return not touches or bool(re.search(r"[\\^_]|[^ -~]", text[start:end]))
