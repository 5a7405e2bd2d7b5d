"""From a pattern, as Python's `re` takes it, to its language."""

import re
import unicodedata
from typing import TypeAlias

from . import _native
from ._notes import warned
from .names import Syntax, Use

Pattern: TypeAlias = str | re.Pattern[str]
Flags: TypeAlias = int | str

_LETTERS = {
    re.ASCII: "a",
    re.IGNORECASE: "i",
    re.MULTILINE: "m",
    re.DOTALL: "s",
    re.VERBOSE: "x",
    re.UNICODE: "",
    re.DEBUG: "",
}
# The native half holds no lone surrogate, and has no table of names. The last branch skips escapes.
_TO_RESPELL = re.compile(
    r"\\?(?P<surrogate>[\ud800-\udfff])|\\N\{(?P<name>[^{}]*)\}|\\.", re.DOTALL
)


def parse(
    pattern: Pattern,
    flags: Flags,
    syntax: Syntax,
    *,
    use: Use | None = None,
    ascii: bool = False,
    alphabet: _native.Symbols | None = None,
    is_for_every_use: bool = False,
    version: str | None = None,
) -> _native.Language:
    """The language of a string with its flags, or of a compiled pattern."""
    text, dialect = prepared(pattern, flags, syntax, use=use, ascii=ascii, version=version)
    return warned(_native.Language.parse(text, dialect, alphabet, is_for_every_use))


def named_use(use: Use | None, search: bool) -> Use | None:
    """`search=True` is short for `use="search"`."""
    if search and use not in (None, "search"):
        raise ValueError(f"search=True is use='search', and so cannot go with use={use!r}")
    return "search" if search else use


def prepared(
    pattern: Pattern,
    flags: Flags,
    syntax: Syntax,
    *,
    use: Use | None,
    ascii: bool = False,
    version: str | None = None,
) -> tuple[str, _native.Dialect]:
    """The text and the dialect, as the native half takes them."""
    if isinstance(pattern, re.Pattern):
        if flags or syntax != "python":
            raise ValueError("a compiled pattern has its own flags and syntax")
        flags = pattern.flags
        pattern = pattern.pattern
    if not isinstance(pattern, str):
        raise TypeError(f"expected a pattern of type str, and found {type(pattern).__name__}")
    dialect = _native.Dialect(syntax, _letters(flags), ascii, use, version)
    if syntax == "python" and (not pattern.isascii() or "\\N{" in pattern):
        pattern = _TO_RESPELL.sub(_respelled, pattern)
    return pattern, dialect


def _letters(flags: Flags) -> str:
    if isinstance(flags, str):
        return flags
    letters = ""
    rest = int(flags)
    for flag, letter in _LETTERS.items():
        if rest & flag.value:
            letters += letter
            rest -= flag.value
    if rest:
        raise ValueError(f"the flag {re.RegexFlag(rest)!r} is not for a pattern of type str")
    return letters


def _respelled(found: re.Match[str]) -> str:
    try:
        character = found["surrogate"] or unicodedata.lookup(found["name"] or "")
    except KeyError:
        return found[0]
    # A name may also stand for several characters, which `re` refuses.
    if len(character) > 1:
        return found[0]
    return f"\\u{ord(character):04x}" if character <= "\uffff" else f"\\U{ord(character):08x}"
