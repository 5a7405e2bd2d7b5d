"""A language beside Python's own `re` and sets."""

import copy
import math
import pickle
import re
import subprocess
import sys
from collections.abc import Set
from itertools import islice, pairwise, takewhile

import pytest

from kleene import KleeneWarning, Language

slow_results = pytest.mark.filterwarnings("ignore::kleene.KleeneWarning")


def matched(pattern, words):
    return {word for word in words if re.fullmatch(pattern, word)}


def members(language, words):
    return {word for word in words if word in language}


def test_it_has_the_words_that_re_matches(patterns, words):
    for pattern in patterns:
        assert members(Language(pattern), words) == matched(pattern, words), pattern
        found = {word for word in words if re.search(pattern, word)}
        assert members(Language(pattern, search=True), words) == found, pattern


@pytest.mark.parametrize(
    "compiled",
    [
        re.compile(r"k\w", re.IGNORECASE),
        re.compile(r"k\w", re.IGNORECASE | re.ASCII),
        re.compile("k.", re.DOTALL),
        re.compile("k$\n^", re.MULTILINE),
        re.compile("k \\w  # a letter", re.VERBOSE),
        re.compile(r"(?ax) k \w"),
        re.compile(r"k\N{LATIN SMALL LETTER E WITH ACUTE}|\\N{2}"),
    ],
    ids=range(7),
)
def test_a_compiled_pattern_keeps_its_flags(compiled):
    words = ["ka", "Ka", "\u212aa", "ké", "k\n", "k a", "k", "\\NN"]
    expected = {word for word in words if compiled.fullmatch(word)}
    assert expected
    assert members(Language(compiled), words) == expected
    assert Language(compiled.pattern, compiled.flags) == Language(compiled)


def test_a_lone_surrogate_in_a_pattern_is_told_of():
    with pytest.warns(KleeneWarning, match="matches no character"):
        assert Language("[\ud800-\udfff\\\udc00é]") == {"é"}


@slow_results
def test_operators_are_those_of_sets(patterns, words):
    for first, second in pairwise(patterns):
        left, right = Language(first), Language(second)
        one, other = matched(first, words), matched(second, words)
        for result, expected in [
            (left | right, one | other),
            (left & right, one & other),
            (left - right, one - other),
            (left ^ right, one ^ other),
            (~left, set(words) - one),
            (left + right, {u + v for u in one for v in other if len(u + v) <= 5}),
        ]:
            assert members(result, words) == expected, (first, second)
            assert matched(result.compile(), words) == expected, (first, second)


def test_witnesses_are_shortest_and_decide_the_comparisons(patterns, words):
    for first, second in pairwise(patterns):
        left, right = Language(first, alphabet="abc"), Language(second, alphabet="abc")
        one, other = matched(first, words), matched(second, words)
        for witness, expected, holds in [
            (left.witness(right), one ^ other, left == right),
            (left.word_not_in(right), one - other, left <= right),
            (right.word_not_in(left), other - one, left >= right),
            (left.common_word(right), one & other, left.isdisjoint(right)),
            (left.shortest_word(), one, not left),
        ]:
            assert holds == (witness is None)
            if expected:
                assert witness in expected and len(witness) == min(map(len, expected))
            else:
                assert witness is None or len(witness) > 5
        assert (left < right) == (right > left) == (left <= right and left != right)


def test_iteration_and_counting(patterns, words):
    for pattern in patterns:
        language = Language(pattern, alphabet="abc")
        expected = [word for word in words if re.fullmatch(pattern, word)]
        assert list(takewhile(lambda word: len(word) <= 5, language)) == expected
        assert language.count(4) == sum(len(word) == 4 for word in expected)
        assert set(language.sample(5, 4, seed=3)) <= set(expected)
        assert len(language.sample(5, 4)) == (5 if language.count(4) else 0)


def test_counts_beyond_len():
    assert len(Language("[0-9]{1,3}")) == 1110
    assert Language("[01]*").count(20_000) == 2**20_000
    assert Language("a*").count() == math.inf
    for large in "a*", "[01]{100}":
        assert Language(large)
        with pytest.raises(OverflowError):
            list(Language(large))


def test_it_mixes_with_sets_of_words():
    name = Language("[a-z]+") - {"if", "in", "a.c"}
    assert "if" not in name and "abc" in name and {"x", "y"} < name
    assert {"if", "x", "1"} - name == {"if", "1"} == Language("if|1")
    many = {str(number) for number in range(100)}
    assert Language("[0-9]+") & many == many == Language("1?[0-9]").union(many)
    assert Language("a") | set() == Language("a").union(["a"], "a|a")
    assert isinstance(name, Set) and 5 not in name and Language("a") != "a" != Language("a")
    assert Language("1") != {1}
    with pytest.raises(TypeError):
        name | "x"


def test_equal_languages_hash_alike(patterns):
    for pattern in patterns:
        language = Language(pattern)
        assert hash(language) == hash(language.to_dfa().language) == hash(~~language)
    assert hash(Language("a|bc")) == hash(frozenset({"a", "bc"}))
    assert len({hash(Language(f"a{{{count}}}b*")) for count in range(100)}) == 100
    # Its minimal DFA has 2⁴⁰ states.
    assert len({Language("(a|b)*a(a|b){39}"), Language("(b*a)+[ab]{39}")}) == 1


def test_other_operations():
    assert Language("ab").shuffle("c") == {"cab", "acb", "abc"}
    assert Language("undo|tie").left_quotient("un") == {"do"}
    assert Language("cats|dog").right_quotient("s") == {"cat"}
    assert Language("ab+").reverse() == Language("b+a")
    assert list(islice(Language("ab").star(), 3)) == ["", "ab", "abab"]
    assert Language("a+").complement("a") == {""}
    assert Language("~(a*)", syntax="textbook", alphabet="ab") == Language("a*b[ab]*")


def test_named_symbols():
    order = Language("<coin><tea>*", syntax="textbook")
    assert list(islice(order, 2)) == ["<coin>", "<coin><tea>"]
    assert "<coin><tea>" in order and order.accepts(["coin", "tea"])
    assert (~order).accepts(["tea"]) and set(order.symbols) == {"coin", "tea"}


def test_a_word_is_taken_as_it_stands():
    assert '"\\n"' not in Language("\n") and '"\\n"' in Language('"\\\\n"')


def test_pickles_and_reprs_give_the_language_back(patterns):
    languages = [Language(pattern) for pattern in patterns[:30]]
    languages += [left - right for left, right in pairwise(languages)]
    languages += [
        Language(re.compile("k.", re.IGNORECASE), search=True),
        Language(r"\w", syntax="rust", ascii=True),
        Language("~<go>", syntax="textbook", alphabet=["go", "a"]),
        Language.from_words([]),
    ]
    for language in languages:
        assert pickle.loads(pickle.dumps(language)) == language == copy.deepcopy(language)
        assert eval(repr(language)) == language


def test_a_pickle_of_version_1_opens_in_another_process():
    stored = (
        b"ccopy_reg\n_reconstructor\n(ckleene.language\nLanguage\nc__builtin__\nobject\nNtR(I1\n"
        b'V{"pattern":{"text":"a+","syntax":"python","flags":"i","ascii":false,"search":false}}\ntb.'
    )
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer))"
    printed = subprocess.check_output([sys.executable, "-c", program], input=stored)
    assert printed.strip() == b"Language('a+', 'i')"
    with pytest.raises(ValueError, match="version 2; upgrade"):
        pickle.loads(stored.replace(b"I1", b"I2"))


def test_a_slow_result_warns_at_the_callers_line():
    number = Language(r"[0-9]*\.?[0-9]+")
    with pytest.warns(KleeneWarning, match='degree 2.*backtracking="linear"') as caught:
        number.compile()
    assert caught[0].filename == __file__
    assert Language(number.to_pattern(backtracking="linear")) == number
