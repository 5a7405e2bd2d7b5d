"""Checking and simplifying, beside `re`, and the errors of patterns."""

import pickle
import re

import pytest

import kleene
from kleene import Language, PatternError, UnsupportedError


def spans(compiled, word):
    found = compiled.search(word), compiled.fullmatch(word)
    return [match and match.regs for match in found]


@pytest.mark.filterwarnings("ignore::kleene.KleeneWarning")
def test_simplify_keeps_matches_and_groups(patterns, words):
    shorter = 0
    for pattern in patterns:
        result = kleene.simplify(pattern)
        shorter += len(result) < len(pattern)
        before, after = re.compile(pattern), re.compile(result)
        assert all(spans(before, word) == spans(after, word) for word in words), pattern
    assert shorter > 20


def test_check_gives_an_attack_and_a_replacement():
    pattern = r"é(\w+\s?)*!"
    verdict = kleene.check(re.compile(pattern))
    assert (verdict.cost, verdict.degree, verdict.is_linear) == ("exponential", None, False)
    assert pattern[slice(*verdict.competing[0])] == r"\w+"
    assert not re.fullmatch(pattern, verdict.attack.text(8))
    assert Language(verdict.replacement) == Language(pattern)
    assert kleene.check(verdict.replacement).is_linear


def test_a_search_may_cost_more():
    assert kleene.check(r"\s+$").is_linear
    assert kleene.check(r"\s+$", search=True).degree == 2


def test_a_repair_is_found_or_refused():
    assert kleene.check(kleene.simplify("^(?:a+)+b", backtracking="linear")).is_linear
    with pytest.raises(UnsupportedError, match="no repair was found"):
        kleene.simplify("(.*)a(.*)a(.*)b(.{9})", backtracking="linear")


def test_a_difference_in_matches_is_real():
    first, second = re.compile("(a|ab)(b?)"), re.compile("(ab|a)(b?)")
    found = kleene.compare_matches(first, second)
    assert first.search(found.text, found.pos).regs != second.search(found.text, found.pos).regs
    assert kleene.compare_matches("a|b", "[ab]") is None


@pytest.mark.parametrize("pattern", ["é(b", "éé)", "é[a", "é|*"])
def test_an_error_is_where_re_puts_it(pattern):
    with pytest.raises(re.error) as expected:
        re.compile(pattern)
    with pytest.raises(PatternError) as caught:
        Language(pattern)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.pattern, error.pos) == (pattern, expected.value.pos)
    assert str(error).splitlines()[-1] == " " * (4 + error.pos) + "^"


@pytest.mark.parametrize(
    ("make", "kind", "message"),
    [
        (lambda: Language(r"(a+)\1"), PatternError, "few possible texts"),
        (lambda: Language(r"\N{NO SUCH NAME}"), PatternError, "by its name"),
        (lambda: Language(b"a"), TypeError, "found bytes"),
        (lambda: Language(re.compile(b"a")), TypeError, "found bytes"),
        (lambda: Language("a", re.LOCALE), ValueError, "re.LOCALE"),
        (lambda: Language("a", "q"), ValueError, "its flags are aimsux"),
        (lambda: Language(re.compile("a"), re.IGNORECASE), ValueError, "its own flags"),
        (lambda: Language("a", syntax="perl"), ValueError, "use one of regex, rust"),
        (lambda: Language("a").accepts(5), TypeError, "found int"),
        (lambda: "a\ud800" in Language(".*"), UnicodeEncodeError, "position 1"),
        (lambda: Language("a").count(-1), ValueError, "length must be 0 or more"),
        (lambda: Language.from_words("abc"), TypeError, "put it in a list"),
        (lambda: kleene.check("a+b", syntax="textbook"), UnsupportedError, "takes a pattern"),
    ],
)
def test_bad_input_says_why(make, kind, message):
    with pytest.raises(kind, match=message):
        make()


def test_check_is_for_the_use():
    pattern = r"%\([^)]*\)s|[\s\S]"
    assert kleene.check(pattern, use="search").is_linear
    verdict = kleene.check(pattern, use="all")
    assert (verdict.degree, verdict.use, verdict.is_exact) == (2, "all", True)
    assert kleene.check(pattern).worse_uses == (("all", "polynomial"),)
    assert kleene.check(r"(\w+) \1", search=True).degree == 2
    with pytest.raises(ValueError, match="cannot go with"):
        kleene.check("a", search=True, use="all")


def test_an_attack_has_real_surrogates():
    with pytest.warns(kleene.KleeneWarning):
        verdict = kleene.check("(?:[\ud800-\udfff]+)+")
    assert verdict.attack.text(2) == "\ud800\ud800!"


def test_a_difference_among_all_matches_shows_in_findall():
    first, second = r"\d*|<|<=", r"\d*|<=?"
    difference = kleene.compare_matches(first, second)
    assert difference.use == "all"
    assert re.findall(first, difference.text) != re.findall(second, difference.text)
    assert kleene.compare_matches(first, second, use="search") is None


def test_a_language_for_a_prefix_survives_a_pickle():
    language = pickle.loads(pickle.dumps(kleene.Language("ab", use="prefix")))
    assert "abc" in language
    assert "cab" not in language
    assert repr(language) == "Language('ab', use='prefix')"


def test_a_use_admits_a_repair_and_else_the_nearest_is_offered():
    assert kleene.simplify(r"\s+$", use="all", backtracking="linear") == r"(?<!\s)\s+$"
    with pytest.raises(kleene.NoRepairError, match="no repair") as caught:
        kleene.simplify("<[^>]*>", use="search", backtracking="linear")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.nearest == "<[^<>]*>"
    spans = [re.search(own, error.differs_on).span() for own in ("<[^>]*>", error.nearest)]
    assert spans[0] != spans[1]


def test_a_version_decides_the_meaning_and_survives_a_pickle():
    old, new = (kleene.Language(r"\B|a", engine_version=own) for own in ("3.11", "3.14"))
    assert ("" in old, "" in pickle.loads(pickle.dumps(new))) == (False, True)
    assert repr(new) == r"Language('\\B|a', engine_version='3.14')"
    with pytest.raises(ValueError, match="start at Python 3.9"):
        kleene.check("a", engine_version="2.7")
    assert kleene.check("(?:a|bc)*", syntax="java").stack
