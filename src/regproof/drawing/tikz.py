"""TikZ with the automata library: named nodes and bent edges, so that a teacher can edit it."""

import json
import math
import re

from regproof.drawing import graphviz
from regproof.drawing.graph import Edge, Graph
from regproof.formats.alphabets import alphabet_line
from regproof.formats.layout import layered
from regproof.syntax.spellings import LATEX_ESCAPES, SUBSCRIPTS, SUPERSCRIPTS

Point = tuple[float, float]  # in centimetres
Layout = tuple[list[Point], dict[tuple[int, int], Point]]  # the nodes, and the edges' middles

_CM = 2.54 / 72
_GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho"
_MATHS = {
    "∪": r"\cup",
    "∩": r"\cap",
    "∘": r"\circ",
    "∅": r"\emptyset",
    "Σ": r"\Sigma",
    "¬": r"\neg",
    "−": "-",
    "*": "^*",
    "⁺": "^+",
    "ᴿ": "^R",
    "′": "'",
    "…": r"\ldots",
    "→": r"\to",
    "<": "<",
    ">": ">",
    "|": "|",
    "σ": r"\sigma",
    "τ": r"\tau",
    "ω": r"\omega",
    **{chr(ord("α") + n): f"\\{name}" for n, name in enumerate(_GREEK.split()) if name != "o"},
    **{digit: f"^{n}" for n, digit in enumerate(SUPERSCRIPTS)},
    **{digit: f"_{n}" for n, digit in enumerate(SUBSCRIPTS)},
}


def latex_text(text: str) -> str:
    """Any text, in a form that plain pdflatex prints and never obeys."""
    if numbered := re.fullmatch(r"([A-Za-z])([0-9]*)", text):
        return f"${numbered[1]}_{{{numbered[2]}}}$" if numbered[2] else f"${text}$"
    if text in _MATHS:
        return "$*$" if text == "*" else f"${_MATHS[text]}$"
    return "".join(map(_character, text[:300] + "…" * (len(text) > 300)))


def _character(c: str) -> str:
    if c in _MATHS:
        return f"${_MATHS[c]}$"
    if c in LATEX_ESCAPES:
        return LATEX_ESCAPES[c]
    if c == "–":
        return "--"
    if c in '"`-':
        return f"\\texttt{{{c}}}" if c != "-" else "{-}"
    # These Latin-1 letters are the ones that LaTeX's default font encoding has.
    known = " " <= c <= "~" or ("À" <= c <= "ÿ" and c not in "ÐÞðþ")
    return c if known else f"[U+{ord(c):04X}]"


def _layout(graph: Graph) -> Layout:
    """Where the nodes are, and where Graphviz, if it is there, passes each edge."""
    if not graphviz.available():
        order = [graph.start or 0, *range(len(graph.nodes))]
        places = layered(order, ((edge.source, edge.target) for edge in graph.edges))
        cells = [places[number] for number in range(len(graph.nodes))]
        return [
            (1.2 * y, -1.2 * x) if graph.start is None else (2.8 * x, -2.2 * y) for x, y in cells
        ], {}
    laid_out = json.loads(graphviz.render(graph._replace(caption=""), "json0"), strict=False)

    def point(text: str) -> Point:
        x, y = text.split(",")[-2:]
        return float(x) * _CM, float(y) * _CM

    named = {item["name"]: item for item in laid_out["objects"]}
    items = [named[f"n{number}"] for number in range(len(graph.nodes))]
    number = {item["_gvid"]: index for index, item in enumerate(items)}
    middles = {}
    for edge in laid_out.get("edges", ()):
        if edge["tail"] in number and "pos" in edge:
            points = [point(text) for text in edge["pos"].split() if text[0] not in "es"]
            a, b = points[(len(points) - 1) // 2], points[len(points) // 2]
            middles[number[edge["tail"]], number[edge["head"]]] = (
                (a[0] + b[0]) / 2,
                (a[1] + b[1]) / 2,
            )
    return [point(item["pos"]) for item in items], middles


def _bend(edge: Edge, graph: Graph, at: list[Point], middle: Point | None) -> int:
    """Degrees to the left."""
    (x, y), (u, v) = at[edge.source], at[edge.target]
    length = math.hypot(u - x, v - y) or 1.0
    if middle is None:
        angle = 30 if length > 3.7 else 0
    else:
        aside = ((u - x) * (middle[1] - y) - (v - y) * (middle[0] - x)) / length
        angle = round(math.degrees(math.asin(max(-0.95, min(0.95, aside / (0.32 * length))))))
    opposed = any((e.source, e.target) == (edge.target, edge.source) for e in graph.edges)
    if opposed and length < 4.5:
        return 20
    return angle if abs(angle) > 8 else 12 * opposed


def _loop_side(node: Point, middle: Point | None) -> str:
    across, up = (middle[0] - node[0], middle[1] - node[1]) if middle else (0, 1)
    if abs(across) > abs(up):
        return "right" if across > 0 else "left"
    return "above" if up >= 0 else "below"


def to_tikz(graph: Graph, layout: Layout | None = None) -> str:
    at, middles = layout or _layout(graph)
    is_tree = graph.start is None
    style = "every state/.style={minimum size=6mm, inner sep=1pt}" if is_tree else "->, >=stealth"
    lines = [
        r"% Needs \usepackage{tikz} and \usetikzlibrary{automata}.",
        rf"\begin{{tikzpicture}}[{style}, auto, semithick, initial text={{}},",
        r"    marked/.style={draw=orange!70!red, ultra thick}]",
        *[f"  % {alphabet_line(graph.alphabet)}"] * bool(graph.alphabet),
    ]
    # TeX cannot measure more than about five metres.
    scale = min(1.0, 400 / max(1.0, *(abs(value) for place in at for value in place)))
    for number, (node, (x, y)) in enumerate(zip(graph.nodes, at, strict=True)):
        options = ["state", *["initial"] * (number == graph.start), *["accepting"] * node.accepts]
        options += ["marked"] * node.marked
        place, label = f"({x * scale:.2f}, {y * scale:.2f})", latex_text(node.label)
        lines.append(rf"  \node[{', '.join(options)}] (n{number}) at {place} {{{label}}};")
    for edge in graph.edges:
        options, side = ["marked"] * edge.marked, ""
        if edge.source == edge.target:
            options.append(f"loop {_loop_side(at[edge.source], middles.get(edge[:2]))}")
        elif not is_tree and (bend := _bend(edge, graph, at, middles.get(edge[:2]))):
            options.append(f"bend left={bend}" if bend > 0 else f"bend right={-bend}")
            side = "[swap]" * (bend < 0)
        label = f" node{side} {{{latex_text(edge.label)}}}" * bool(edge.label)
        how = f"[{', '.join(options)}]" * bool(options)
        lines.append(rf"  \path (n{edge.source}) edge{how}{label} (n{edge.target});")
    if graph.caption:
        caption = latex_text(graph.caption)
        lines.append(rf"  \node[below=3mm] at (current bounding box.south) {{{caption}}};")
    return "\n".join([*lines, r"\end{tikzpicture}", ""])


def to_document(graph: Graph) -> str:
    """The picture as a whole LaTeX file, shrunk if it is wider than the page."""
    return (
        "\\documentclass{article}\n\\usepackage{tikz}\n\\usetikzlibrary{automata}\n"
        "\\pagestyle{empty}\n\\begin{document}\n\\noindent\n"
        "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
        f"{to_tikz(graph)}}}\n\\end{{document}}\n"
    )
