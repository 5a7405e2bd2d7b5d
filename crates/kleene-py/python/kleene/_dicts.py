"""From the fields of an automaton, as automata-lib has them, to numbered states and edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from . import _native
from .errors import AutomatonError
from .symbols import Symbols

State: TypeAlias = Hashable
# The keys are states, and then symbols. A Mapping's key type admits no subtype, hence Any.
Transitions: TypeAlias = Mapping[Any, Mapping[Any, object]]

EPSILON = ""


def build(
    states: Iterable[State] | None,
    input_symbols: Iterable[object] | None,
    transitions: Transitions,
    initial: Mapping[str, Iterable[State]],
    finals: Iterable[State],
) -> tuple[_native.Automaton, tuple[State, ...]]:
    """The automaton, and the state of each number. `initial` is keyed by the field that gave it."""
    if not isinstance(transitions, Mapping):
        raise AutomatonError("expected a dict from each state to its row", "transitions")
    given = {**initial, "final_states": finals}
    marked = {field: _listed(given[field], field) for field in given}
    numbers = _Numbers(states, transitions, marked.values())
    symbols = None if input_symbols is None else _alphabet(input_symbols)

    edges = []
    for source, row in transitions.items():
        place = f"transitions[{source!r}]"
        source_number = numbers.of(source, place)
        if not isinstance(row, Mapping):
            raise AutomatonError("expected a dict from each symbol to its targets", place)
        for symbol, targets in row.items():
            cell = f"{place}[{symbol!r}]"
            label = _label(symbol, cell)
            if symbols is not None and isinstance(label, str) and label and label not in symbols:
                raise AutomatonError(f"{symbol!r} is not among the input_symbols", cell)
            for target in numbers.targets(targets):
                edges.append((source_number, label, numbers.of(target, cell)))

    final_numbers = [numbers.of(state, "final_states") for state in marked.pop("final_states")]
    initial_numbers = [numbers.of(state, field) for field in marked for state in marked[field]]
    ordered = tuple(numbers.known)
    alphabet = _native.Symbols([]) if symbols is None else symbols._own
    own = _native.Automaton(_names(ordered), alphabet, initial_numbers, final_numbers, edges)
    return own, ordered


class _Numbers:
    """Numbers the states in the order of the rows, since that of a set differs from run to run."""

    def __init__(
        self,
        states: Iterable[State] | None,
        transitions: Transitions,
        marked: Iterable[list[State]],
    ) -> None:
        self.is_closed = states is not None
        if states is None:
            ordered = [*transitions, *(state for given in marked for state in given)]
        else:
            listed = _listed(states, "states")
            members = set(listed)
            ordered = [state for state in transitions if state in members] + listed
        self.known = {state: number for number, state in enumerate(dict.fromkeys(ordered))}

    def of(self, state: State, place: str) -> int:
        if _checked(state, place) not in self.known and self.is_closed:
            raise AutomatonError(f"{state!r} is not among the states", place)
        return self.known.setdefault(state, len(self.known))

    def targets(self, cell: object) -> list[State]:
        """One state or several. The states of a subset construction are frozensets themselves."""
        if _is_hashable(cell) and cell in self.known:
            return [cell]
        if isinstance(cell, set | frozenset | list):
            return _in_order(cell)
        return [cell]


def _listed(states: Iterable[State], field: str) -> list[State]:
    if isinstance(states, str) or not isinstance(states, Iterable):
        raise AutomatonError(f"expected a set of states, such as {{{states!r}}}", field)
    return [_checked(state, field) for state in _in_order(states)]


def _checked(state: State, place: str) -> State:
    if not _is_hashable(state):
        raise AutomatonError(f"{state!r} cannot be a state, since it has no hash", place)
    return state


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _in_order(states: Iterable[State]) -> list[State]:
    return sorted(states, key=_name) if isinstance(states, set | frozenset) else list(states)


def _alphabet(input_symbols: Iterable[object]) -> Symbols:
    if isinstance(input_symbols, Symbols):
        return input_symbols
    return Symbols(filter(None, (_token(symbol, "input_symbols") for symbol in input_symbols)))


def _label(symbol: object, place: str) -> str | _native.Symbols:
    return symbol._own if isinstance(symbol, Symbols) else _token(symbol, place)


def _token(symbol: object, place: str) -> str:
    if not isinstance(symbol, str | int):
        raise AutomatonError(f"a symbol is a str or an int, and {EPSILON!r} is ε", place)
    return str(symbol)


def _name(state: State) -> str:
    if isinstance(state, frozenset):
        return "{" + ",".join(sorted(map(_name, state))) + "}"
    if isinstance(state, tuple):
        return "(" + ",".join(map(_name, state)) + ")"
    return str(state)


def _names(states: tuple[State, ...]) -> list[str]:
    """Distinct names, even for 1 and "1"."""
    names: dict[str, None] = {}
    for state in states:
        name = _name(state)
        while name in names:
            name += "'"
        names[name] = None
    return list(names)
