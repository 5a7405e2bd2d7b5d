"""What depends on how a pattern is written: its cost, its matches and its groups."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._notes import warned
from ._parsing import Flags, Pattern, parse
from .errors import UnsupportedError
from .names import Backtracking, Cost, Syntax


@dataclass(frozen=True)
class Attack:
    """A family of texts. Of its `parts`, the second, the fourth and so on are repeated."""

    parts: tuple[str, ...]

    def text(self, times: int) -> str:
        """The text in which each repeated part stands so many times."""
        return "".join(part * times if place % 2 else part for place, part in enumerate(self.parts))


@dataclass(frozen=True)
class Verdict:
    """How the time to match grows with the length of the text, at worst."""

    cost: Cost
    degree: int | None
    """The power of the length. None if the cost is exponential."""
    attack: Attack | None
    """Texts that cost that much. Without one, a cost that is not linear is only an upper bound."""
    competing: tuple[tuple[int, int], ...]
    """The start and end of each part of the pattern that competes for the same characters."""
    is_bounded: bool
    """Whether the pattern's counts end the growth, though only after a million steps or more."""
    replacement: str | None
    """A linear pattern for the same texts, if a short one was found. It has no groups."""

    @property
    def is_linear(self) -> bool:
        """Whether no text can make the pattern slow."""
        return self.cost == "linear"


@dataclass(frozen=True)
class MatchDifference:
    """A shortest text on which two patterns find different matches or groups."""

    text: str
    pos: int | None
    """Where `search(text, pos)` starts. None if it is `fullmatch` that differs."""
    description: str


def check(
    pattern: Pattern, flags: Flags = 0, *, syntax: Syntax = "python", search: bool = False
) -> Verdict:
    """What the pattern can cost `re.fullmatch`, or with `search`, `re.search`.

    >>> verdict = check("(a+)+b")
    >>> verdict.cost, verdict.attack.text(5), verdict.replacement
    ('exponential', 'aaaaa!', 'a+b')
    """
    fields = _native.check(parse(pattern, flags, syntax, search=search))
    return Verdict(
        cost=fields["cost"],
        degree=fields["degree"],
        attack=None if fields["attack"] is None else Attack(tuple(fields["attack"])),
        competing=tuple(fields["competing"]),
        is_bounded=fields["is_bounded"],
        replacement=fields["replacement"],
    )


def simplify(
    pattern: Pattern,
    flags: Flags = 0,
    *,
    syntax: Syntax = "python",
    search: bool = False,
    backtracking: Backtracking | None = None,
) -> str:
    """A shorter pattern that is proved to have the same matches and groups, under the same flags.

    With `backtracking`, it is also repaired to that cost, for a search if `search` is set. Raises
    `UnsupportedError` if no repair is found.

    >>> simplify("(?:[0-9]{1,})-(k|m|g|t)")
    '[0-9]+-([kmgt])'
    """
    result = _native.simplify(parse(pattern, flags, syntax, search=search), backtracking)
    if result is None:
        raise UnsupportedError(
            f"no repair was found that is {backtracking} and keeps the matches and groups; "
            f"Language.to_pattern(backtracking={backtracking!r}) keeps only the language"
        )
    return warned(result)


def compare_matches(
    first: Pattern, second: Pattern, *, syntax: Syntax = "python"
) -> MatchDifference | None:
    """Where two patterns match otherwise, or None if one can stand for the other in any program.

    >>> compare_matches("a|ab", "ab|a").text
    'ab'
    """
    found = _native.compare_matches(parse(first, 0, syntax), parse(second, 0, syntax))
    return None if found is None else MatchDifference(*found)
