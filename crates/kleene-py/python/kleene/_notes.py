"""The notes of the native half, as warnings."""

import inspect
import warnings
from collections.abc import Iterable
from typing import TypeVar

from .errors import KleeneWarning

T = TypeVar("T")


def warned(result: tuple[T, Iterable[str]]) -> T:
    """The value of a result, once each of its notes is a warning at the caller's own line."""
    value, notes = result
    for note in notes:
        warnings.warn(note, KleeneWarning, stacklevel=_level_of_caller())
    return value


def _level_of_caller() -> int:
    level = 0
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    return level
