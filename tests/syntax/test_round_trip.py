import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lark import Token, Transformer

from regproof import Error, parse, to_text
from regproof.syntax import grammar, lalr
from regproof.syntax.scope import Scope
from regproof.syntax.source import Source
from regproof.syntax.spellings import SIGNS
from regproof.syntax.tokens.context import settle
from regproof.syntax.tokens.scanner import scan
from tests.oracle import expressions

STYLES = pytest.mark.parametrize("style", ["unicode", "ascii", "latex"])
AWKWARD = st.sampled_from(["01", "eps", "inor", "+.|'\\{#", "AU?λé", "-&~<$"])


@STYLES
@settings(max_examples=300)
@given(data=st.data(), symbols=AWKWARD)
def test_print_then_parse(style, data, symbols):
    expression = data.draw(expressions(symbols, ["R", "L", "U", "S₁", "T_a"], size=12))
    assert parse(to_text(expression, style)) == expression


@STYLES
@given(data=st.data(), symbols=AWKWARD | st.just(["UP", "a", "ab", "b"]))
def test_print_then_parse_under_a_declared_alphabet(style, data, symbols):
    expression, alphabet = data.draw(expressions(symbols, "RL")), tuple(sorted(symbols))
    text = to_text(expression, style, alphabet)
    assert parse(text, alphabet) == expression
    assert style != "ascii" or text.isascii()


@given(expressions("01", "R"))
def test_pickle(expression):
    copy = pickle.loads(pickle.dumps(expression))
    assert copy == expression
    assert hash(copy) == hash(expression)


LARK = lalr.lark_parser(lalr.grammar_text("expression"))


class Build(Transformer):
    def __default__(self, rule, children, meta):
        return grammar.ACTIONS[rule](*children) if rule in grammar.ACTIONS else children[0]

    def __default_token__(self, token):
        return token.value


@given(expressions("01", "R", size=12))
def test_our_loop_agrees_with_larks_parser(expression):
    source = Source(str(expression), Scope())
    interactive = LARK.parse_interactive("", "expression")
    for kind, value in grammar.terminals(settle(scan(source), source, False)):
        interactive.feed_token(Token(kind, value))
    assert Build().transform(interactive.feed_eof()) == parse(source.text)


@settings(max_examples=500)
@given(st.sampled_from([None, "01", "inorU"]), st.text("01abinorU∪|∘*()εΣ  ", max_size=10))
def test_the_fast_path_agrees_with_the_scanner(alphabet, text):
    def outcome(**options):
        try:
            return parse(text, alphabet, **options)
        except Error as error:
            return error.message

    fast, full = outcome(), outcome(vars="unused")  # a declared name turns the fast path off
    assert fast == full


@pytest.mark.parametrize("damage", [lambda data: data[:-9], lambda data: data.replace(b"1", b"2")])
def test_a_damaged_cache_is_rebuilt(tmp_path, monkeypatch, damage):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    tokens = [("ATOM", parse("0")), ("STAR", type(parse("0*"))), (lalr.END, None)]
    lalr.Parser("expression", grammar.ACTIONS)
    [file] = tmp_path.glob("regproof/*")
    file.write_bytes(damage(file.read_bytes()))
    assert lalr.Parser("expression", grammar.ACTIONS).parse("expression", tokens) == parse("0*")


@settings(max_examples=500)
@given(
    st.lists(st.sampled_from([*sorted(SIGNS), *"01RUL^_' \\", "if ", " then "]) | st.characters())
)
def test_any_text_parses_or_is_refused(pieces):
    try:
        expression = parse("".join(pieces))
    except Error as error:
        assert error.message
    else:
        assert parse(str(expression)) == expression
