"""Bounds on the work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from . import _native
from .errors import LimitError, UnsupportedError

T = TypeVar("T")

# About a third of a second.
_STEPS_TO_DISPLAY = 300_000_000


@contextmanager
def limits(
    *,
    timeout: float | None = None,
    memory: int | None = None,
    states: int | None = None,
    length: int | None = None,
    steps: int | None = None,
) -> Iterator[None]:
    """Sets the limits within a `with` block, for this thread or task. Past one, `LimitError`.

    `timeout` is in seconds, for the whole block, and there is none by default. The others hold for
    each algorithm: its `memory` in bytes (2 GiB), the `states` of an automaton (10 million), the
    `length` of a pattern (10 million), and its `steps`, each about a nanosecond (5 billion).

    >>> with limits(states=100):
    ...     Language("[ab]*a[ab]{9}").to_dfa()  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    kleene.errors.LimitError: ... the states limit of 100; raise it with kleene.limits(states=…)
    """
    given = {
        "timeout": timeout,
        "memory": memory,
        "states": states,
        "length": length,
        "steps": steps,
    }
    for name, amount in given.items():
        if amount is not None and not amount >= 0:
            raise ValueError(f"{name} must be 0 or more, and is {amount}")
    token = _native.current_limits.set(_current().changed(memory, states, length, steps, timeout))
    try:
        yield
    finally:
        _native.current_limits.reset(token)


def briefly(display: Callable[[], T]) -> T | None:
    """What `display` gives, unless it fails or would keep a prompt or a notebook waiting."""
    token = _native.current_limits.set(_current().within_steps(_STEPS_TO_DISPLAY))
    try:
        return display()
    except (LimitError, UnsupportedError):
        return None
    finally:
        _native.current_limits.reset(token)


def _current() -> _native.Limits:
    return _native.current_limits.get(None) or _native.Limits()
