"""The examples in the docstrings and the docs, and the names in the types."""

import doctest
import importlib
import pkgutil
from pathlib import Path
from typing import get_args

import pytest

import kleene
from kleene import Language, names

ROOT = Path(__file__).parents[3]


def test_the_docstrings_examples():
    attempted = 0
    for name in ["", *(f".{module.name}" for module in pkgutil.iter_modules(kleene.__path__))]:
        results = doctest.testmod(importlib.import_module(f"kleene{name}"), extraglobs=vars(kleene))
        assert results.failed == 0
        attempted += results.attempted
    assert attempted > 20


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_pages_examples(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    results = doctest.DocTestRunner().run(test)
    assert results.attempted > 0 and results.failed == 0


A = Language("a")


@pytest.mark.parametrize(
    ("literal", "use", "beyond"),
    [
        (names.Syntax, A.to_pattern, set()),
        (names.Effort, lambda name: A.to_pattern(effort=name), set()),
        (names.Backtracking, lambda name: A.to_pattern(backtracking=name), set()),
        (names.Construction, A.to_nfa, set()),
        (names.Minimization, A.to_nfa().minimize, set()),
        (names.Reduction, A.to_nfa().reduce, set()),
        (names.Solution, A.to_nfa().solve, set()),
        (names.Order, lambda name: A.to_nfa().solve(order=name), set()),
        (names.Tagging, lambda name: A.to_nfa().encode(tagging=name), set()),
        (names.Labels, lambda name: Language.loads("a", labels=name), set()),
        (names.InputFormat | names.OutputFormat, A.dumps, {"svg"}),
    ],
)
def test_the_types_list_the_names_that_there_are(literal, use, beyond):
    with pytest.raises(ValueError, match="use one of") as error:
        use("unknown")
    listed = {name for part in get_args(literal) for name in get_args(part) or [part]}
    assert listed - beyond == set(str(error.value).split("use one of ")[1].split(", "))
