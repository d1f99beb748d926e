"""Rich text, as a platform's editor stores it, to the plain text that the readers take.

Formatting that carries meaning is written out: 0<sup>10</sup> is 0^{10}, and a table is a Markdown
table. What cannot be written out, such as a picture, sends the answer to a person.
"""

import re
from html import unescape
from html.parser import HTMLParser

from regproof import limits
from regproof.grading.model import Answer
from regproof.syntax.spellings import TO_SUBSCRIPT

_BLOCKS = "p|div|br|hr|li|ul|ol|dl|dt|dd|pre|blockquote|h[1-6]|table|caption|tr|section|body"
_HIDDEN = "head|title|style|annotation"
_MEDIA = "img|svg|iframe|object|embed|video|audio|canvas|math"
_INLINE = "a|b|i|u|s|em|strong|span|font|code|tt|kbd|samp|var|sup|sub|del|ins|strike|mark|small|big"
_FRAME = "html|meta|link|thead|tbody|tfoot|colgroup|col|td|th|wbr|o:p"
_KNOWN = f"{_BLOCKS}|{_HIDDEN}|{_MEDIA}|{_INLINE}|{_FRAME}"
_NEVER_CLOSED = ("br", "hr", "img", "meta", "link", "col", "wbr", "embed")
# <a> and <p> alone may be a grammar's variables, so only these show that it is HTML.
_IS_HTML = rf"(?i)</(?:{_KNOWN})\s*>|<br\s*/?>|<img\s"
_ENTITY = r"&(?:[A-Za-z]{2,10}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});"
_DEEPEST = 200


def as_answer(text: str) -> Answer:
    """Text that is not HTML stays as it is."""
    if re.match(r"\s*<(\?xml|structure)", text) and "<html" not in text[:500]:
        return Answer(text)  # a JFLAP file, pasted
    if not re.search(_IS_HTML, text):
        return Answer(re.sub(_ENTITY, lambda found: unescape(found[0]), text))
    if len(text) > limits.CHARACTERS:
        return Answer(text, str(limits.exceeded("characters of rich text", limits.CHARACTERS)))
    try:
        plain, starred = _Flattener(text, ""), _Flattener(text, "*")
    except (AssertionError, ValueError):  # how HTMLParser refuses <![x, and a huge &#…;
        return Answer(text, "its rich text is damaged, or nested too deeply")
    if plain.problem:
        return Answer(text, plain.problem)
    return Answer(
        plain.text,
        doubt=plain.doubt,
        starred=starred.text if starred.text != plain.text else "",
        unread=text if plain.doubt else "",
    )


class _Element:
    def __init__(self, tag: str, role: str) -> None:
        self.tag, self.role = tag, role
        self.pieces: list[str] = []
        self.cells: list[str] = []  # of a table's row


class _Flattener(HTMLParser):
    def __init__(self, html: str, italics: str) -> None:
        super().__init__()
        self.italics, self.open = italics, [_Element("", "")]
        self.problem: str | None = None
        self.doubt: str | None = None
        # Any other < is text. That keeps <S> in a grammar, and the parser's time linear.
        tag = rf"(?i)(</?(?:{_KNOWN})(?:\s[^<>]*|/)?>|<![^<>]*>|<\?[^<>]*>)|<"
        self.feed(re.sub(tag, lambda found: found[1] or "&lt;", _quoted_signs_escaped(html)))
        self.close()
        if any(re.fullmatch(_HIDDEN, element.role) for element in self.open):
            raise ValueError  # it would hide the answer
        while len(self.open) > 1:
            self._end()
        text = "".join(self.open[0].pieces).replace("}\0^{", "").replace("\0", "")
        lines = (line.rstrip() for line in text.replace("\xa0", " ").split("\n"))
        self.text = "\n".join(filter(None, lines)).strip()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {key: value or "" for key, value in attrs}
        style = given.get("style", "").replace(" ", "").lower()
        if tag in ("td", "th", "tr", "li", "p") and self.open[-1].tag == tag:
            self._end()  # HTML lets these go unclosed
        role = tag
        if shifted := re.search("vertical-align:(sup|sub)", style):
            role = shifted[1] if tag == "span" else tag
        if formula := given.get("data-equation-content"):  # Canvas's equation editor
            self.open[-1].pieces.append(formula)
            role = "annotation"
        elif re.fullmatch(_MEDIA, tag):
            self.problem = "it holds a picture or a typeset formula, which is not in the export"
        if tag in ("s", "del", "strike") or re.search("line-through|overline", style):
            self.problem = "some of it is struck out or overlined"
        elif tag == "u" or "underline" in style:
            self.doubt = "some of it is underlined, which may mean something"
        elif tag == "a" and "href" in given:
            self.doubt = "it holds a link, perhaps to the answer"
        elif {given.get("colspan", "1"), given.get("rowspan", "1")} != {"1"}:
            self.doubt = "its table has merged cells"
        if tag in ("br", "hr"):
            self.open[-1].pieces.append("\n")
        if tag not in _NEVER_CLOSED:
            self.open.append(_Element(tag, role))
        if len(self.open) > _DEEPEST:
            raise ValueError

    def handle_endtag(self, tag: str) -> None:
        if any(element.tag == tag for element in self.open):
            while self._end() != tag:
                pass

    def handle_data(self, data: str) -> None:
        self.open[-1].pieces.append(data)

    def _end(self) -> str:
        element = self.open.pop()
        text, parent = "".join(element.pieces), self.open[-1]
        inner = " ".join(text.split())
        if element.role in ("td", "th") and parent.tag == "tr":
            parent.cells.append(text.strip() if len(text.strip().split("\n")) > 1 else inner)
        elif element.cells:
            parent.pieces.append(f"\n{_row(element.cells)}\n")
        elif re.fullmatch(_BLOCKS, element.role):
            parent.pieces.append(f"\n{text}\n")
        elif element.role == "sup" and inner:
            parent.pieces.append(f"^{{{inner}}}\0")  # the NUL lets two in a row be joined
        elif element.role == "sub" and inner:
            digits = inner.isascii() and inner.isdigit()
            parent.pieces.append(inner.translate(TO_SUBSCRIPT) if digits else f"_{{{inner}}}")
        elif element.role in ("em", "i") and inner:
            parent.pieces.append(f"{self.italics}{text}{self.italics}")
        elif not re.fullmatch(_HIDDEN, element.role):
            parent.pieces.append(text)
        return element.tag


def _quoted_signs_escaped(html: str) -> str:
    """An attribute's value may hold < and >, as in alt="S -> aS"."""
    value = r'(?<=\w=")[^"]*(?="[\s/>])'
    return re.sub(value, lambda found: found[0].replace("<", "&lt;").replace(">", "&gt;"), html)


def _row(cells: list[str]) -> str:
    if len(cells) == 1 or any("|" in cell for cell in cells):
        return " ".join(cells)  # a frame round the answer, or a grammar set in columns
    return "| " + " | ".join(" ".join(cell.split()) for cell in cells) + " |"
