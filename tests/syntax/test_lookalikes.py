"""Text that a person would not take for an expression, and its honest neighbours."""

import re
from itertools import product

import pytest

import regproof
from regproof import ParseError, check, match, parse
from regproof.syntax.scope import make_scope
from regproof.syntax.screening.prose import looks_like_prose


def each(text):
    return pytest.mark.parametrize("text", re.split(r" ; |\n\s*", text.strip()))


@each(r"""
    palindromes ; primes ; Palindromes ; anagrams ; identifiers ; everything ; even-length
    the set of strings of balanced parentheses ; strings ending in 01 ; no 00 ; contains 101
    All binary strings having no fewer than four $1$s. ; 0s then 1s ; two a's and three b's
    \text{strings over } \{a,b\} \text{ of odd length} ; **even** number of `0`s ; length ≤ 3
    all palindromes ; the strings ending in 01 ; palindromes ∩ 0*1* ; ¬primes ; a followed by b
    STRINGS OF EVEN LENGTH ; mots de longueur paire ; |w| is even ; not (01)* ; avoids 00
    the complement of {w | w = w^R} ; Strings in $(a + b)^{\ast}$ with no $aa$ ; nonpalindromes
""")
@pytest.mark.parametrize("alphabet", [None, "01", "ab"])
def test_english_is_prose(text, alphabet):
    assert looks_like_prose(text, make_scope(alphabet))


@each(r"""
    hello ; hello ∪ world ; hello U world ; hello | world ; banana ; cat + dog ; if ∪ or ∪ else
    string ∪ number ; {one, two, three} ; ab ba abba ; xy yz ; eps a ; a \cup \text{b} ; RS ST
    walk(s ∪ ed ∪ ing) ; gr(a|e)y ; item(0 ∪ 1)* ; item[0-9] ; ab(a∪b)* ; a(b∪c) ; bank ∪ can
    {w | w has an even number of 0s} ; 0* ∪ \{w \mid w \text{ is a palindrome}\} ; (a ∪ n)*an
    R(S) ; RS(T) ; AB(C ∪ D) ; R(∅) ; [RS]*R ; (w ∪ x)*ww ; hello (a ∪ b)*
""")
def test_expressions_are_not(text):
    assert not looks_like_prose(text, make_scope())
    assert check(f"{text} ⊆ Σ*").verdict == "proved"


def test_a_declared_alphabet_spells_words_but_no_sentence():
    assert match("palindromes", "palindromes", "a-z")
    assert match("hello world", "helloworld", "a-z")
    assert match("open the door", "open the door", "open,the,door")
    assert check("primes ∈ [a-z]*")
    assert looks_like_prose("all words with a double letter", make_scope("a-z"))


REFUSED = {
    "lost its ^": "anbn ; 0n1n ; a2n ; a n b n ; aibjck ; anbn+1 ; (ab)n ; {0n1m} ; an ; Σk1",
    "any word": "wwR ; ww ; ww^R ; wcwR ; xxᴿ ; {ww}",
    "function": r"""RC(A) ; cycle(0*1) ; half(L) ; Init(L) ; h(A) ; DROP(A) ; MIN(L) ; P(A)
        stutter(ab) ; \mathrm{rev}(A) ; rotate\left(0^*\right) ; weave(A, B) ; double[0*]""",
    "capitals": "[qQ] ; [qQrR]* ; [ABC]",
    "range": "(a-z)* ; [a-z.0-9] ; 0-9 ; [0-9 a-f]",
    "whole word": "^a*b$ ; ^(0|1)*$",
    "Σ": ".*a ; a.*b ; a..b ; [0-9].[0-9] ; a.+",
    "[0-9]": r"\d+ ; a\d",
    "lazy": "a+?b",
    "'$'": "(a+$)b(a+$) ; a$b$ ; ($|a)($|b) ; a+$+b+$ ; $+a+$ ; a$$b ; a*$b*$",
}


@pytest.mark.parametrize(
    ("text", "words"),
    [(text, w) for w, row in REFUSED.items() for text in re.split(r" ; |\n\s*", row)],
)
def test_a_lookalike_is_refused_with_its_likely_meaning(text, words):
    for read in (parse, lambda text: check(f"{text} ⊆ Σ*")):
        with pytest.raises(ParseError) as caught:
            read(text)
        assert words in str(caught.value)


@each("a∘n∘b∘n ; p∘r∘i∘m∘e∘s ; RC∘(A ∪ B) ; h∘(A ∪ B) ; w∘w")
def test_the_literal_reading_can_be_forced_and_is_printed_so(text):
    assert parse(str(parse(text))) == parse(text)


@each(r"$a$ ∪ $b$ ; $$a+b$$ ; a$\cup$b ; a$|$b ; ($a$)$^1$ + b ; $a \cup b$. ; L[a+b]")
def test_delimiters(text):
    assert regproof.equivalent(text, "a ∪ b")


@pytest.mark.parametrize("alphabet", [None, "0-3,a,b"])
@each("""
    a+b+ ; 0+1+ ; [a-b]+[0-1]+ ; [a-b]+0 ; [0-3]{3} ; a{2,} ; a{2} ; (ab){1,2} ; (0|1){2}
    (ab+a)+ ; a+b? ; 0{2,3} ; [0-1]{1,2} ; a{1,}b
""")
def test_a_programmers_pattern_is_never_answered_against_pythons_re(text, alphabet):
    answered = 0
    for word in ("".join(w) for n in range(4) for w in product("ab013", repeat=n)):
        try:
            accepted = match(text, word, alphabet).accepted
        except ParseError as error:
            assert "ambiguous" in error.message
        else:
            assert accepted == bool(re.fullmatch(text, word))
            answered += 1
    assert answered > 100


@each("""
    1{0,1} = 10 ∪ 11 ; {0,1}*{0}{1} = Σ*01 ; (0+1)+ = Σ⁺ ; a+ + b+ = a⁺ ∪ b⁺ ; 0{01} = 001
    R(S) = RS ; RS(T ∪ V) = RS(V ∪ T) ; L[RS] = L[R]L[S] ; a{2,} = aaa*
""")
def test_honest_claims_are_proved(text):
    assert check(text)


def test_counts_and_choices_under_a_declared_alphabet():
    with pytest.raises(ParseError, match="programmer's count"):
        check("a{2,3} = aa ∪ aaa", "ab")
    assert match("[+-0-9]", "+", "+,-,0-9")
    assert check(r"'\u{61}' = a", r"'\u{61}',b")
    for claim, alphabet in [("a{0} = ε", None), ("[+-] = + ∪ -", "+,-")]:
        with pytest.raises(ParseError, match="ambiguous"):
            check(claim, alphabet)


@each(r"""
    L = 0*1 ; L_1 := 0*1. ; $L_4: 0^*1$ ; DIFF = {0^n 1 | n ≥ 0}. ; Let L = 0*1. ; $L$ = 0*1
    Let $L_{ab} = 0^*1$. ; $$\mathcal{L} = 0^*1.$$ ; r = 0*1 ; L(M) = 0*1 ; L₂ = {0^n 1, n ≥ 0}
""")
def test_a_name_and_a_full_stop_are_taken_wherever_one_language_is(text):
    assert match(text, "001")
    assert regproof.compare(text, "0*1").relation == "equal"
    assert regproof.pump(text).verdict == "regular"
    assert regproof.to_dfa(text).accepts("01")
    assert regproof.show(text, "words", count=2).value == ("1", "01")


def test_an_error_after_a_name_keeps_its_place():
    with pytest.raises(ParseError) as caught:
        parse("Let L = 0∪∪1.")
    assert (caught.value.text, caught.value.column) == ("Let L = 0∪∪1.", 11)


@each("R = S ; X = aX ∪ b ; a = a")
def test_a_claim_is_no_named_language(text):
    with pytest.raises(ParseError, match="makes a claim"):
        parse(text)
