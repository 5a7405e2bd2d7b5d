"""The exceptions, and the one kind of warning."""

from __future__ import annotations

from typing import Literal

Limit = Literal["memory", "states", "length", "steps", "timeout"]


class Error(Exception):
    """The base of the exceptions that are Kleene's own."""


class PatternError(Error, ValueError):
    """A pattern is not valid, or not regular.

    As in `re.error`, `msg` is the cause, and `pos` is the place in `pattern`.
    """

    def __init__(self, msg: str, pattern: str, pos: int, excerpt: str) -> None:
        super().__init__(msg, pattern, pos, excerpt)
        self.msg = msg
        self.pattern = pattern
        self.pos = pos
        self._excerpt = excerpt

    def __str__(self) -> str:
        return f"{self.msg}, at position {self.pos}\n{self._excerpt}"


class ReadError(Error, ValueError):
    """A file cannot be read. `msg` is the cause, and `lineno` counts from 1."""

    def __init__(self, msg: str, lineno: int | None, filename: str | None = None) -> None:
        super().__init__(msg, lineno, filename)
        self.msg = msg
        self.lineno = lineno
        self.filename = filename

    def __str__(self) -> str:
        file = "" if self.filename is None else f"{self.filename}: "
        line = "" if self.lineno is None else f"line {self.lineno}: "
        return file + line + self.msg


class AutomatonError(Error, ValueError):
    """The fields of an automaton do not fit together.

    `msg` is the cause, and `place` is where it is, such as `transitions['q']['a']`.
    """

    def __init__(self, msg: str, place: str) -> None:
        super().__init__(msg, place)
        self.msg = msg
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.msg}"


class UnsupportedError(Error, ValueError):
    """A method does not take this input, or a format or a syntax cannot hold the result."""


class NoRepairError(UnsupportedError):
    """No repair keeps every match. `nearest` is a safe pattern that does not, if one was found.

    `differs_on` is a shortest text on which that one finds something else.
    """

    def __init__(self, msg: str, nearest: str | None, differs_on: str | None) -> None:
        super().__init__(msg, nearest, differs_on)
        self.msg = msg
        self.nearest = nearest
        self.differs_on = differs_on

    def __str__(self) -> str:
        return self.msg


class LimitError(Error):
    """The work has reached a limit. `limit` is its keyword in `kleene.limits`."""

    def __init__(self, msg: str, limit: Limit) -> None:
        super().__init__(msg, limit)
        self.msg = msg
        self.limit = limit

    def __str__(self) -> str:
        return self.msg


class KleeneWarning(UserWarning):
    """An input may not mean what its author thought, or a result is slow to match."""
