"""Generated samples of every form of machine and grammar. The fuzzer mutates them too."""

TIKZ = r"""\begin{tikzpicture}[->, >=stealth', auto]
\node[state, initial] (p) {$q_0$};
\node[state, accepting] (q) [right of=p] {$q_1$};
\path (p) edge [loop above] node {0} () edge [bend left] node {$1$} (q)
      (q) edge node[swap] {\texttt{0}} (p) edge [loop above] node {1} (q);
\end{tikzpicture}"""
MOVES = "δ(q0, 0) = q0\nδ(q0, 1) = q1\nδ(q1, 0) = q0\nδ(q1, 1) = q1\n"
EDGES = "p -> p [label=0]; p -> q [label=1]; q -> p [label=0]; q -> q [label=1]"
ARROWS = "p --> p : 0\np --> q: 1\nq-->p:0\nq --> q : 1\n"
OURS = '"states": ["p"], "start": "p", "accept": ["p"], "transitions": {"p": {"a": "p"}}'


def _state(number):
    return f"<name>q{number}</name><id>{number}</id>"


ENDS_IN_1 = {
    "tikz with a style that is defined again below": r"\tikzset{last/.style={double=white}}"
    + TIKZ.replace("accepting", "last")
    + r"\tikzset{last/.style={red}}",
    "tikz with a style for one scope": r"""\begin{tikzpicture}[->]
\begin{scope}[nodes={accepting}] \node[state] (q) {q}; \end{scope}
\node[state, initial] (p) {p};
\path (p) edge node {1} (q) edge[loop] node {0} () (q) edge node {0} (p) edge[loop] node {1} ();
\path (p) -- (q);
\end{tikzpicture}""",
    "nfa in dot with two labels on an edge": 'digraph { "" -> p; q [peripheries=2];\n'
    "p -> p [label=0, xlabel=1]; p -> q [label=1] }",
    "nfa in json with flags as numbers": '{"states": [{"name": "p", "start": 1, "final": 0},'
    '{"name": "q", "final": 1}], "delta": [["p", ["0", "1"], "p"], ["p", "1", "q"]]}',
    "tuple": f"Q = {{q0, q1}}, Σ = {{0, 1}}\nStart state: q0\nF = {{q1}}\n{MOVES}",
    "tuple written out": f"M = ({{q0, q1}}, {{0, 1}}, δ, q0, {{q1}}), where\n{MOVES}",
    "tuple in Markdown": "## My DFA\n- **States (Q):** {q₀, q₁}\n- **q₀** = q0\n"
    "- Final states: $F = \\{q_1\\}$\n- Transitions:\n"
    "  - $\\delta(q_0, 0) = q_0$, $\\delta(q_0, 1) = q_1$\n  - δ(q₁,0)=q₀; δ(q₁,1)=q₁",
    "tuple in LaTeX": r"""\documentclass{article}\begin{document}
Let $M = (Q, \Sigma, \delta, q_0, F)$ where
\begin{itemize}
\item $F = \{q_1\}$ % not q_0
\end{itemize}
\begin{align*}
\delta(q_0, 0) &= q_0 \\
\delta(q_0, 1) &= q_1 \\ \delta(q_1, 0) &= q_0 \\
\delta(q_1, 1) &= q_1
\end{align*}\end{document}""",
    "tuple in words": "A is the start state.\nThe accepting state is B.\n"
    "A on 0 goes to A\nA, 1 -> B\nB: 0 -> A, 1 -> B",
    "tuple in a sentence": "Let M be the DFA with Σ = {0, 1}, start state q0 and F = {q1}.\n"
    "δ(q0, 0) = δ(q1, 0) = q0   -- the last was zero\nδ = {δ(q0, 1) = q1 and δ(q1, 1) = q1}",
    "tuple by position": "{0,1}\n{p,q}\np\n{q}\n(p,0)->p\n(p,1)->q\n(q,0)->p\n(q,1)->q",
    "tuple of arrows": "start: p\naccept: q\np --0--> p\np -1-> q\nq -> p on 0\nq → q : 1",
    "tuple as a relation": "s = p\nF = {q}\nδ = {(p, 0, p), (p, 1, q),\n((q, 0), p), (q, 1, q)}",
    "tuple of triples": "states: p q\nstart: p\nfinal: q\np 0 p\np 1 q\nq 0 p\nq 1 q",
    "tuple in three columns": "start: p\nF = {q}\n| State | Input | Next |\n|-|-|-|\n"
    "| p | 0 | p |\n| p | 1 | q |\n| q | 0 | p |\n| q | 1 | q |",
    "tuple in sections": "#states\np\nq\n#initial\np\n#accepting\nq\n#alphabet\n0\n1\n"
    "#transitions\np:0>p\np:1>q\nq:0>p\nq:1>q",
    "tuple nfa": "start: p\nF = {r}\nδ(p, 0) = {p}\nδ(p, 1) = p, q\nδ(q, λ) = {r}\nδ(r, 0) = ∅",
    "dot": f'digraph {{ node [shape=doublecircle]; q; node [shape=circle]; "" -> p; {EDGES} }}',
    "dot nfa": '/* c */ strict digraph "a b" { i [shape=point]\n'
    " subgraph { node [peripheries=2] r }"
    ' edge [label="&epsilon;"] q -> r\n i -> p [label=start]; p -> p [label="0, " + "1"]\n'
    " q -> p:n [label=<<b>1</b>>, dir=back]; p -> r [style=invis] }",
    "tikz": TIKZ,
    "tikz nfa in a document": r"""\documentclass{article}
\newcommand{\eps}{\varepsilon}\newcommand{\sym}[1]{\mathtt{#1}}
\tikzset{good/.style={state, double}}
\begin{document} Here is a plot: \begin{tikzpicture}\draw (0,0) -- (1,1);\end{tikzpicture}
\begin{tikzpicture}[initial text=]
\node (p) [state] at (0, 0) {}; \node[state] (q) at (2,0) {$q$}; \node[good] (r) at (4,0) {r};
% \node[state, accepting] (x) {x};
\draw[<-] (p) -- node[above] {start} ++(-1,0);
\draw[->] (p) to[out=60, in=120, loop] node {$\sym{0},\,\sym{1}$} (p);
\draw[<-] (q.west) -- (p) node[midway] {1};
\path[->] (q) edge["$\eps$"] (r);
\end{tikzpicture}\end{document}""",
    "designer's JSON": '{"nodes": [{"text": "q_0"}, {"text": "", "isAcceptState": true}], '
    '"links": [{"type": "StartLink", "node": 0}, {"type": "SelfLink", "node": 0, "text": "0"},'
    '{"type": "Link", "nodeA": 0, "nodeB": 1, "text": "1"}, {"type": "SelfLink", "node": 1,'
    '"text": "1"}, {"type": "Link", "nodeA": 1, "nodeB": 0, "text": "0"}]}',
    "designer's LaTeX nfa": r"""\begin{tikzpicture}[scale=0.2]
\tikzstyle{every node}+=[inner sep=0pt]
\draw [black] (20,-20) circle (3);
\draw (20,-20) node {$q_0$};
\draw [black] (40,-20) circle (3);
\draw [black] (40,-20) circle (2.4);
\draw [black] (10,-20) -- (17,-20);
\fill [black] (17,-20) -- (16.2,-19.5) -- (16.2,-20.5);
\draw [black] (18.677,-17.32) arc (234:-54:2.25);
\draw (20,-12.75) node [above] {$0,\mbox{ }1$};
\fill [black] (21.32,-17.32) -- (22.2,-16.97) -- (21.39,-16.38);
\draw [black] (37.879,-17.879) arc (45:135:11.142);
\fill [black] (37.88,-17.88) -- (37.67,-16.96) -- (36.96,-17.67);
\draw (30,-14) node [above] {$1$};
\end{tikzpicture}""",
    "JSON of triples": '{"initial": 0, "final_states": [1], "transitions": '
    '[[0, "0", 0], [0, 1, 1], [1, "0", 0], [1, "1", 1]]}',
    "JSON in a fence": '```json\n{"start": 0.0, "accept": [1], "delta": '
    '{"0,0": 0, "0,1": 1.0, "1,0": 0, "1,1": 1}}\n```\n',
    "JSON of objects nfa": '{"eps": "*", "alphabet": ["0", "1"], "states": [{"name": "p", '
    '"starting": true}, {"name": "q"}, {"name": "r", "accepting": true}], "transitions": ['
    '{"from": "p", "to": "p", "input": ["0", "1"]}, {"from": "p", "to": "q", "input": "1"},'
    '{"from": "q", "to": "r", "input": "*"}]}',
    "JFLAP 8": '<structure type="editor_panel"><structure type="fsa"><structure type="state_set">'
    f"<state>{_state(0)}</state><state>{_state(1)}</state></structure>"
    '<structure type="start_state">'
    f'<state>{_state(0)}</state></structure><structure type="final_states"><state>{_state(1)}'
    '</state></structure><structure type="transition_set">'
    + "".join(
        f"<fsa_trans><input>{a}</input><from>{_state(p)}</from><to>{_state(a)}</to></fsa_trans>"
        for p in "01"
        for a in "01"
    )
    + "</structure></structure></structure>",
    "JFLAP 8 grammar": '<structure type="grammar"><structure type="start_var"><value>S</value>'
    '</structure><structure type="production_set">'
    + "".join(
        f"<production><rhs>{rule[1:]}</rhs><lhs>{rule[0]}</lhs></production>"
        for rule in ("A", "S0S", "S1S", "S1A")
    )
    + "</structure></structure>",
    "Mermaid": f"--- \ntitle: M\n---\nstateDiagram-v2\n direction LR\n[*] --> p\n{ARROWS}q --> [*]",
    "Mermaid with a class": f"stateDiagram\nclassDef accept fill:red\n[*] --> p\n{ARROWS}"
    "class q accept\nnote right of p : not final",
    "Mermaid flowchart": "My answer:\n```mermaid\ngraph LR\n s[ ] --> p((p)) -->|1| q(((q₁)))\n"
    ' p -- 0 --> p; q -->|"0"| p\n q --1--> q %% a loop\n style s fill:none\n```\nDone.',
    "table with F": "F = {q}\n   0 1\n->p p q\nq p q",
    "table with all declared": "Start: p\n| | 0 | 1 |\n|p|p|q|\n|q|p|q|\n\nAccepting states: q",
    "table with columns": 'State,Start?,Input 0,"δ(q, 1)",Accepting,Meaning\n'
    "p,yes,p,q,no,last was 0\nq,,p,q,✓,last was 1",
    "table with names last": "0,1,Final,State\nq0,q1,no,→q0\nq0,q1,yes,q1",
    "table with words": "State         On 0   On 1\np (start)     p      q\nq (final)     p      q",
    "table in bold": "| **Q** | `0` | `1` |\n|-|-|-|\n| **→q₀** | q_0 | *q1 |\n"
    "| **\\*q<sub>1</sub>** | $q_0$ | $q_{1}$ |",
    "table of subsets": "δ 0 1\n→{p} {p} {q,p}\n*[p,q] [p] {p, q}",
    "table in LaTeX": r"""The table is \[\begin{array}{r||c|c}
 & \multicolumn{2}{c}{\text{input}} \\ \delta & \texttt{0} & \texttt{1} \\ \hline\hline
\rightarrow q_0 & q_0 & q_1 \\[2pt] q_1^\star & q_0 & q_1 \\ \hline
\end{array}\]""",
    "grammar with a frame": "G = (V, T, A, P)\nV = {S, A},\nT = {0, 1},\nP = {\n"
    " S → Epsilon,\n A → 0A | 1A | 1S\n}",
    "grammar with numbers": "1. S -> 0S / 1S\n2) S -> 1   // the last\n",
    "grammar in BNF": '<s> ::= "0" <s> | "1" <s> | "1" <t>\n<t> ::= ""',
    "grammar with names like tags": "<i> ::= 0<i> | 1<i> | 1<b>\n<b> ::= ε",
    "grammar with subscripts": "$S \\to S_1 1$\n$S_1 \\to S_10 \\mid S_11 \\mid \\epsilon$",
    "grammar in Markdown": "Rules:\n* $S \\to 0S \\mid 1S \\mid 1A$\n* $A \\to \\varepsilon$.",
    "grammar in LaTeX": "\\begin{align*}\nS &\\to 0S \\mid 1S \\\\\nS &\\to 1\n\\end{align*}",
}


def labelled(label):
    return f'digraph {{ "" -> p; p -> q [label="{label}"]; p -> p [label=0]; q [peripheries=2] }}'


DOUBTFUL = [
    (labelled("*"), "0*'*'", "* as a symbol, though it may stand for any symbol"),
    ("start: p\nF = {q}\nδ(p, 0) = q\nδ(q, x) = q", "0x*", "x as a symbol"),
    (labelled("(0,1)"), "0*(0|1)", "not as one symbol"),
    ("start: p\nF = {q}\nδ(p, a) = q\nδ({p, q}, b) = q", "a", "not as each of those"),
    ("δ 0 1\n→p p q\n*q p q\n\nAll states are accepting.", "(0|1)*1", "skipped the line “All"),
    ("S -> aS | nil", "a*nil", "“nil” as a string of terminals"),
    ("A -> b\nS0 -> aA", "b", "variable A, not S0"),
    (TIKZ.replace("initial", "initial, final"), "(0|1)*1", "has the style final"),
    (TIKZ.replace("edge node[swap]", "edge[draw=none] node"), "0*11*", "not drawn"),
    (f'{{{OURS}, "alphabet": ["a"], "epsilon_moves": {{"p": "p"}}}}', "a*", "epsilon_moves"),
    (f'{{{OURS}, "alphabet": ["a", "λ"]}}', "a*", "read λ as a symbol"),
    (f"F = {{q1}}\n{MOVES}", "(0|1)*1", "q0 was taken"),
    (f"start: q0\n{MOVES}", "∅", "no accept state"),
    (
        f"start: q0\nF = {{q1}}\n{MOVES}q1 goes back to q0 otherwise",
        "(0|1)*1",
        "skipped the line “q1",
    ),
    ("start: p, q\nF = {r}\nδ(p, a) = r\nδ(q, b) = r", "a|b", "2 start states"),
    ("δ 0 1\n→p p q\nq p q", "∅", "mark them with *"),
    ("Endzustand ist q\nδ 0 1\n→*p p q\nq p q", "ε|(0|1)*0", "skipped the line “Endzustand"),
    ("δ 0 1\n→p p q\n*q p q\n# F = {p}", "(0|1)*1", "skipped the line “# F"),
    ("F = {p}\nδ 0 1\n→p p q\n*q p q", "(0|1)*", "both were taken"),
    ("δ 0 1\n→*p p *q\nq p q", "ε|(0|1)*0", "star in a cell"),
    ("|δ|0|1|\n|→p|p|q|\n|**q**|p|q|", "(0|1)*1", "in bold"),
    ("|δ|0|ε-closure|\n|→*p|p|p|", "0*", "skipped the column"),
    ("δ 0 e\n→p p q\n*q - -", "0*e", "may stand for ε"),
    ("δ 0 Output\n→*p p -", "0*", "the heading “Output”"),
    (
        'digraph { "" -> p; p -> p [label="Σ − {a}"]; p -> q [label="a,b"]; p [peripheries=2] }',
        "b*",
        "read Σ as",
    ),
    (
        '{"start": "p", "final": ["p"], "delta": {"p": {"a": []}}, "eps_moves": [1]}',
        "ε",
        "skipped the key",
    ),
    (f"{TIKZ}\nstart: q0\nF = {{q0}}\n{MOVES}", "(0|1)*1", "skipped the text's machine"),
    ("start: s\nF = {t}\nδ(s, a) = t\nδ(q, b) = q", "a", "not as any state"),
    ('digraph { "" -> p; p -> p [label=a]; p [label="p (final)"] }', "∅", "whatever its name"),
    ("S -> 0S | e", "0*e", "read e as a symbol"),
    ("S -> 0S | $", "0*", "read $ as ε"),
    ("S -> 0S | 1\nand S can also be the final variable", "0*1", "skipped the line “and S"),
    ('digraph { "" -> p; p -> q; q [shape=doublecircle] }', "ε", "has no label"),
    ('digraph { "" -> p; p -> p [label="a/b"]; p [peripheries=2] }', "(a|b)*", "a choice"),
    ('digraph { "" -> p; p -> p [label="ab,a,b"]; p [peripheries=2] }', "(a|b)*", "a string"),
    ("digraph { i -> p; p -> p [label=a]; p [peripheries=2] }", "a*", "to mark the start"),
    (f"stateDiagram\n[*] --> p\n{ARROWS}q : Accepting", "(0|1)*1", "took q to accept"),
    (TIKZ.replace("node {1} (q)", "(q) node {1}"), "(0|1)*1", "for its label"),
]

REFUSED = [
    (labelled("¬ 0"), "“¬ 0” is not a list"),
    (labelled("0, 1 | 2"), r"2” is not a list"),
    (labelled("0, 2, ..., 8"), "8” is not a list"),
    (labelled("Σ - 0, ε"), "may or may not include ε"),
    ('{"states": [{"name": "p", "final": "maybe"}], "delta": []}', "true or false"),
    ("Dear teacher,\nI could not solve this one.\nSorry", "not a machine, a grammar"),
    ("name,mark\nAnn,3\nBob,4", "in a form that is known"),
    ("import re\nprint(1)", "a program"),
    ('<?xml version="1.0"?>\n<svg xmlns="x"></svg>', "an SVG picture"),
    ("<!DOCTYPE html>\n<p>0*</p>", "a web page"),
    (
        "\\documentclass{article}\n\\begin{document}\nSee\nmy paper\n\\end{document}",
        "not a machine",
    ),
    ('{"name": "x", "version": "1.2"}', "this JSON is not a machine"),
    ('{"stack_symbols": [], "transitions": {}}', "a stack"),
    ('{"nodes": [], "links": [{"type": "Link"}]}', "does not exist"),
    ("F = {q}\nδ(p, a) = q", "no start state"),
    ("Q = {p, q}\nstart: p\nF = {q}\nδ(p, a) = r", ":4: “r” is not one of the states"),
    ("start: p\nF = {x}\nδ(p, a) = p", ":2: “x” is not one of the states"),
    ("start: p\nF = {p}\nF = {q}\nδ(p, a) = q", "contradicts line 2"),
    ("start: p\nF = {p}\nδ(p, a) = p\nδ(p, b) = p or else q", ":4: this transition is not"),
    ("start: p\nF = {p}\nδ(p, a, Z) = (p, AZ)", "pushdown"),
    ("start: p\nF = {p}\nΣ = {a}\nδ(p, b) = p", "b is not in the alphabet"),
    ("δ 0 Final\n→p p maybe", "“maybe” is not a state"),
    ("q1,q2\na,b\nq1\nq2\nq1,a,q2", "or an expression in a form"),
    ('{"start": 0, "final": [1], "transitions": [[0, 1, "a"], [1, 1, "b"]]}', "not in the order"),
    ("S → aT\nT = b", ":2: this is not a rule"),
    ("graph { a -- b }", "no direction"),
    ("digraph {\n a -> [label=0] }", ":2: this is not valid DOT"),
    ("digraph " + "{" * 500 + "}" * 500, "limit of 50 subgraphs"),
    ('digraph { "" -> p; p -> p [label="ab*"] }', "not a list of symbols"),
    ('digraph { "" -> p; p -> p [label="a, ε → A"] }', "Turing"),
    (TIKZ.replace(r"\path", r"\foreach \x in {1} \path"), r":4: \\foreach"),
    (TIKZ.replace("(q)\n", "(z)\n"), "no node called z"),
    (TIKZ.replace("{0}", r"{\zero}"), "zero"),
    (r"\def\a{" + r"\a" * 99 + "}" + TIKZ.replace("{0}", r"{\a}"), "from LaTeX macros"),
    ("stateDiagram\n[*] --> p\nstate p {\n}", ":3: “state p {” is not understood"),
    ('<structure type="pda"/>', "a pushdown automaton"),
]
