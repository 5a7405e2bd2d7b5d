"""What depends on how a pattern is written: its cost, its matches and its groups."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._notes import warned
from ._parsing import Flags, Pattern, named_use, parse, prepared
from .errors import NoRepairError
from .names import Backtracking, Cost, Effort, Syntax, Use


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
    """Slow texts, if any were found."""
    competing: tuple[tuple[int, int], ...]
    """The start and end of each part of the pattern that competes for the same characters."""
    is_bounded: bool
    """Whether the pattern's counts end the growth, though only after a million steps or more."""
    replacement: str | None
    """A linear pattern for the same texts, if a short one was found. It has no groups."""
    is_exact: bool = True
    """False if the cost is only an upper bound."""
    use: Use = "whole"
    """The use that the cost is for."""
    worse_uses: tuple[tuple[Use, Cost | None], ...] = ()
    """If no use was named, those that cost more. A cost is None if it takes too long to tell."""
    stack: str | None = None
    """For Java, a warning of a loop that can overflow its stack."""

    @property
    def is_linear(self) -> bool:
        """Whether no text can make the pattern slow in this use."""
        return self.cost == "linear"


@dataclass(frozen=True)
class MatchDifference:
    """A shortest text on which two patterns find different matches or groups."""

    text: str
    pos: int | None
    """Where `search(text, pos)` starts. None if it is `fullmatch` that differs."""
    description: str
    use: Use = "search"
    """The use that shows it. The call is `finditer` for `all`, and `match` for `prefix`."""


def _text(code_points: list[int]) -> str:
    return "".join(map(chr, code_points))


def check(
    pattern: Pattern,
    flags: Flags = 0,
    *,
    syntax: Syntax = "python",
    search: bool = False,
    use: Use | None = None,
    engine_version: str | None = None,
) -> Verdict:
    """What the pattern can cost `re.fullmatch`, or in another `use`.

    That is `prefix` for `re.match`, `search` for `re.search`, and `all` for `findall`, `sub` and
    `split`. It takes any back-reference.

    >>> verdict = check("(a+)+b")
    >>> verdict.cost, verdict.attack.text(5), verdict.replacement
    ('exponential', 'aaaaa!', 'a+b')
    """
    use = named_use(use, search)
    fields = warned(
        _native.check(*prepared(pattern, flags, syntax, use=use, version=engine_version))
    )
    return Verdict(
        cost=fields["cost"],
        degree=fields["degree"],
        attack=None if fields["attack"] is None else Attack(tuple(map(_text, fields["attack"]))),
        competing=tuple(fields["competing"]),
        is_bounded=fields["is_bounded"],
        replacement=fields["replacement"],
        is_exact=fields["is_exact"],
        use=fields["usage"],
        worse_uses=tuple(fields["worse_uses"]),
        stack=fields["stack"],
    )


def simplify(
    pattern: Pattern,
    flags: Flags = 0,
    *,
    syntax: Syntax = "python",
    search: bool = False,
    use: Use | None = None,
    backtracking: Backtracking | None = None,
    effort: Effort | None = None,
    engine_version: str | None = None,
) -> str:
    """The pattern without what is needless, proved to have the same matches and groups.

    With `effort="max"` it goes for length, and with a `use` then keeps only what that use can see.

    With `backtracking`, it is instead repaired to that cost, in that use or else for `fullmatch`.
    With a `use`, only `effort="max"` gives a repair of over twice the length plus 20 characters.
    Raises `NoRepairError` if none is found.

    >>> simplify("(?:[0-9]{1,})-(k|m|g|t)")
    '[0-9]+-([kmgt])'
    """
    if backtracking == "any":
        backtracking = None
    if effort is None:
        # A released call has no `use`, and must still get its repair, however long that is.
        effort = "max" if backtracking and not use else "default"
    use = named_use(use, search)
    language = parse(pattern, flags, syntax, use=use, is_for_every_use=True, version=engine_version)
    attempt = _native.simplify(language, backtracking, effort)
    if len(attempt) == 2:
        return warned(attempt)
    reason, nearest, code_points = attempt
    raise NoRepairError(reason, nearest, None if code_points is None else _text(code_points))


def compare_matches(
    first: Pattern,
    second: Pattern,
    *,
    syntax: Syntax = "python",
    use: Use | None = None,
    engine_version: str | None = None,
) -> MatchDifference | None:
    """Where two patterns match otherwise, or None if one can stand for the other in any program.

    With a `use`, only what that use can see counts.

    >>> compare_matches("a|ab", "ab|a").text
    'ab'
    """
    pair = [
        parse(own, 0, syntax, use=use, is_for_every_use=True, version=engine_version)
        for own in (first, second)
    ]
    found = _native.compare_matches(*pair)
    return None if found is None else MatchDifference(_text(found[0]), *found[1:])
