"""Graphviz's DOT, in the textbook's look. Users' text appears only in quoted labels."""

import textwrap

from regproof.drawing.graph import Graph
from regproof.formats.alphabets import alphabet_line
from regproof.formats.text import printable
from regproof.verdict import shortened

_MARK = 'color="#c2410c", penwidth=2.6'
FONTS = "Times New Roman,Times,serif"
_FONT = f'fontname="{FONTS}"'


def _label(text: str, width: int = 40) -> str:
    text = printable(text if len(text) <= 240 else shortened(text, 240))
    lines = textwrap.wrap(text, width, break_on_hyphens=False) if len(text) > width else [text]
    # Graphviz reads both backslash escapes and HTML entities in a label.
    escaped = (s.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for s in lines)
    return '"' + "\\n".join(escaped) + '"'


def to_dot(graph: Graph) -> str:
    if graph.start is None:
        lines = [
            f"graph [ordering=out, nodesep=0.25, ranksep=0.3, pad=0.1, {_FONT}]",
            f"node [shape=circle, width=0.4, margin=0.02, fontsize=16, {_FONT}]",
            "edge [arrowhead=none]",
        ]
    else:
        # Layers take minutes on a large tangle, and are no help in reading one.
        tangled = len(graph.edges) > 60 and len(graph.edges) - len(graph.nodes) > 40
        layout = "layout=neato, overlap=scale" if tangled else "rankdir=LR"
        lines = [
            f"graph [{layout}, nodesep=0.3, ranksep=0.45, pad=0.1, {_FONT}]",
            f"node [shape=circle, width=0.5, margin=0.03, {_FONT}]",
            f"edge [arrowsize=0.8, {_FONT}]",
            'start [shape=none, label="", width=0, height=0, margin=0]',
            f"start -> n{graph.start}",
        ]
    if graph.caption:
        lines.append(f"graph [label={_label(graph.caption, 60)}, labelloc=b, fontsize=12]")
    for number, node in enumerate(graph.nodes):
        style = [f"label={_label(node.label, 16)}"]
        style += ["peripheries=2"] * node.accepts + ["shape=ellipse"] * (len(node.label) > 7)
        style += [f'{_MARK}, style=filled, fillcolor="#ffedd5"'] * node.marked
        lines.append(f"n{number} [{', '.join(style)}]")
    for edge in graph.edges:
        style = [f"label={_label(edge.label)}"] * bool(edge.label)
        style += [f"{_MARK}, arrowsize=0.55"] * edge.marked
        lines.append(f"n{edge.source} -> n{edge.target}" + f" [{', '.join(style)}]" * bool(style))
    stated = f"  // {alphabet_line(graph.alphabet)}\n" * bool(graph.alphabet)
    return f"digraph regproof {{\n{stated}" + "".join(f"  {line};\n" for line in lines) + "}\n"
