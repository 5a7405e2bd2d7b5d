"""Finite automata."""

from __future__ import annotations

import enum
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from . import _dicts, _files, _native, _pickles, language
from ._dicts import EPSILON, State, Transitions
from ._files import FilePath, StateNames
from ._limits import briefly
from ._notes import warned
from .errors import AutomatonError, UnsupportedError
from .names import (
    Effort,
    InputFormat,
    Labels,
    Minimization,
    Order,
    OutputFormat,
    Reduction,
    Solution,
    Syntax,
    Tagging,
)
from .symbols import Symbols

Label: TypeAlias = str | Symbols
"""What an edge reads: one symbol, a class of them, or for ε the empty string."""

# A dict lists each symbol of a class, and `.` has over a million.
_MOST_CELLS_FOR_CLASSES = 1_000_000
_FIELDS = [
    "states",
    "input_symbols",
    "transitions",
    "initial_state",
    "initial_states",
    "final_states",
]


class _Absent(enum.Enum):
    """No argument. None may be a state."""

    ABSENT = enum.auto()


class Edge(NamedTuple):
    """An edge of an automaton."""

    source: State
    label: Label
    target: State


class Automaton:
    """A finite automaton, deterministic or not. It never changes.

    >>> even = Automaton(
    ...     transitions={"even": {"a": "odd"}, "odd": {"a": "even"}},
    ...     initial_state="even",
    ...     final_states={"even"},
    ... )
    >>> "aa" in even, even.to_pattern()
    (True, '(?:aa)*')

    Two are equal if they have the same states and edges. To compare their words, compare their
    `language`, which also has the set operations.
    """

    def __init__(
        self,
        *,
        transitions: Transitions,
        final_states: Iterable[State],
        initial_state: State = _Absent.ABSENT,
        initial_states: Iterable[State] | None = None,
        states: Iterable[State] | None = None,
        input_symbols: Iterable[str | int] | None = None,
        allow_partial: bool = True,
    ) -> None:
        """Takes the arguments of automata-lib's `DFA` and `NFA`.

        A state is any hashable value. `transitions[state][symbol]` is a state, or a set or list of
        them, and the symbol `""` is ε. Give `initial_state`, or any number of `initial_states`.
        Where `states` or `input_symbols` are given, no others may occur. An edge may always be
        missing, whatever `allow_partial` says. Raises `AutomatonError`.
        """
        initial: dict[str, Iterable[State]] = {}
        if initial_state is not _Absent.ABSENT:
            initial["initial_state"] = [initial_state]
        if initial_states is not None:
            initial["initial_states"] = initial_states
        if len(initial) != 1:
            raise AutomatonError("give either this or initial_states", "initial_state")
        self._own, self._states = _dicts.build(
            states, input_symbols, transitions, initial, final_states
        )

    @classmethod
    def _of(cls, own: _native.Automaton, origin: Automaton | None = None) -> Automaton:
        made = cls.__new__(cls)
        made._own = own
        names = None if origin is None else own.names()
        if origin is not None and names is not None:
            # A state that has kept its name is still the user's own value.
            kept = dict(
                zip(origin._own.names() or map(str, origin._states), origin._states, strict=True)
            )
            states = tuple(kept.get(name, name) for name in names)
            if len(set(states)) == len(states):
                made._states = states
        return made

    @cached_property
    def _states(self) -> tuple[State, ...]:
        """The state of each number: its name if each has its own, and else that number."""
        names = self._own.names()
        is_named = names is not None and len(set(names)) == len(names)
        return tuple(names if names and is_named else range(self._own.state_count()))

    @classmethod
    def from_dict(cls, fields: Mapping[str, Any]) -> Automaton:
        """The automaton with these arguments, such as automata-lib's `input_parameters`."""
        for field in fields:
            if field not in [*_FIELDS, "allow_partial"]:
                raise AutomatonError(f"the fields are {', '.join(_FIELDS)}", repr(field))
        for field in "transitions", "final_states":
            if field not in fields:
                raise AutomatonError("this field is missing", field)
        return cls(**fields)

    def to_dict(self) -> dict[str, Any]:
        """The arguments of automata-lib's `DFA` if it is deterministic, and else of its `NFA`.

        Those have one initial state, so where this has not, a new one is added.
        """
        cells = sum(len(edge.label) for edge in self.edges if isinstance(edge.label, Symbols))
        if cells + len(self.input_symbols) > _MOST_CELLS_FOR_CLASSES:
            raise UnsupportedError(
                "its classes have too many symbols to list; narrow them with re.ASCII or alphabet=…"
            )
        rows: dict[State, dict[str, set[State]]] = {state: {} for state in self._states}
        for source, label, target in self.edges:
            for symbol in [label] if isinstance(label, str) else label:
                rows[source].setdefault(symbol, set()).add(target)
        if len(self.initial_states) == 1:
            (initial,) = self.initial_states
        else:
            initial = next(number for number in range(len(rows) + 1) if number not in rows)
            rows[initial] = {EPSILON: set(self.initial_states)} if self.initial_states else {}
        fields: dict[str, Any] = {
            "states": set(rows),
            "input_symbols": set(self.input_symbols),
            "transitions": rows,
            "initial_state": initial,
            "final_states": set(self.final_states),
        }
        if self.is_deterministic():
            fields["allow_partial"] = True
            fields["transitions"] = {
                state: {symbol: targets.pop() for symbol, targets in row.items()}
                for state, row in rows.items()
            }
        return fields

    # Files

    @classmethod
    def read(
        cls,
        path: FilePath,
        format: InputFormat | None = None,
        *,
        syntax: Syntax | None = None,
        labels: Labels | None = None,
        initial: StateNames = (),
        final: StateNames = (),
    ) -> Automaton:
        """The automaton of a file, or a small one for its expression. See `Language.read`."""
        read = language.Language.read(
            path, format, syntax=syntax, labels=labels, initial=initial, final=final
        )
        return cls._of(read._own.nfa())

    @classmethod
    def loads(
        cls,
        content: str | bytes,
        format: InputFormat | None = None,
        *,
        syntax: Syntax | None = None,
        labels: Labels | None = None,
        initial: StateNames = (),
        final: StateNames = (),
    ) -> Automaton:
        """As `read`, from the content of a file."""
        read = language.Language.loads(
            content, format, syntax=syntax, labels=labels, initial=initial, final=final
        )
        return cls._of(read._own.nfa())

    def write(
        self, path: FilePath, format: OutputFormat | None = None, *, syntax: Syntax = "python"
    ) -> None:
        """Writes a file, by default in the format of its extension."""
        _files.write(self.language._own, path, format, syntax)

    def dumps(self, format: OutputFormat = "text", *, syntax: Syntax = "python") -> str:
        """The text of a file. `syntax` is for the names of classes."""
        return _files.dumps(self.language._own, format, syntax)

    # Its parts

    @cached_property
    def states(self) -> frozenset[State]:
        """The values that it was built with. Otherwise they are names, or numbers from 0."""
        return frozenset(self._states)

    @property
    def state_count(self) -> int:
        """The number of its states, without listing them."""
        return self._own.state_count()

    @cached_property
    def initial_states(self) -> frozenset[State]:
        """There may be any number of them."""
        return frozenset(self._states[number] for number in self._own.initial())

    @cached_property
    def final_states(self) -> frozenset[State]:
        """The accepting states."""
        return frozenset(self._states[number] for number in self._own.finals())

    @property
    def input_symbols(self) -> Symbols:
        """Its alphabet."""
        return Symbols._of(self._own.symbols())

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Each edge. One that reads a class, such as `[a-z]`, has `Symbols` as its label."""
        edges = []
        for source, own, target in self._own.arrows():
            label = own if isinstance(own, str) else Symbols._of(own)
            edges.append(Edge(self._states[source], label, self._states[target]))
        return tuple(edges)

    @cached_property
    def transitions(self) -> Mapping[State, Mapping[Label, frozenset[State]]]:
        """For each state and label, the set of targets."""
        rows: dict[State, dict[Label, set[State]]] = {state: {} for state in self._states}
        for source, label, target in self.edges:
            rows[source].setdefault(label, set()).add(target)
        frozen = {}
        for state, row in rows.items():
            frozen[state] = MappingProxyType({label: frozenset(row[label]) for label in row})
        return MappingProxyType(frozen)

    @cached_property
    def language(self) -> language.Language:
        """The words that it accepts."""
        return language.Language._of(_native.Language.of_automaton(self._own))

    # Questions

    def __contains__(self, word: object) -> bool:
        return word in self.language

    def accepts(self, word: str | Sequence[str]) -> bool:
        """Whether it accepts the word, given as a string or symbol by symbol."""
        return self.language.accepts(word)

    def path(self, word: str | Sequence[str]) -> list[State] | None:
        """The states along an accepting path of the word, or None if it is rejected."""
        numbers = self._own.accepting_path(word)
        return None if numbers is None else [self._states[number] for number in numbers]

    def is_deterministic(self) -> bool:
        """Whether no word has two paths to choose from, and there is no ε-edge."""
        return self._own.is_deterministic()

    def is_isomorphic(self, other: Automaton) -> bool:
        """Whether the two are the same, but for the names of their states."""
        return self._own.is_isomorphic(other._own)

    def _parts(self) -> tuple[frozenset[object], ...]:
        return self.states, self.initial_states, self.final_states, frozenset(self.edges)

    def __eq__(self, other: object) -> bool:
        return self._parts() == other._parts() if isinstance(other, Automaton) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts())

    # Other automata

    def determinize(self) -> Automaton:
        """The subset construction. Each state is a frozenset of these states."""
        own, subsets = self._own.subsets()
        dfa = Automaton._of(own)
        dfa._states = tuple(frozenset(self._states[n] for n in subset) for subset in subsets)
        return dfa

    def minimize(self, method: Minimization | None = None) -> Automaton:
        """The minimal DFA, without an error state. By default the fastest method is taken."""
        return Automaton._of(self._own.minimize(method))

    def complete(self, alphabet: Iterable[str] = ()) -> Automaton:
        """Its DFA, with an edge from each state on each of its own symbols and of `alphabet`."""
        return Automaton._of(self._own.complete(Symbols(alphabet)._own), self)

    def reduce(self, method: Reduction = "both") -> Automaton:
        """A smaller or plainer automaton.

        "quotient", "coquotient", "both", "simulation" and "characteristic" merge states. "trim"
        removes useless ones. "backward", "forward" and "epsilon-loops" remove ε-edges.
        "search" gives the NFA with the fewest states found, and "residual" and "universal" those
        automata of the language. Only these three determinise.
        """
        return Automaton._of(self._own.reduce(method), self)

    # Expressions

    def to_pattern(self, syntax: Syntax = "python", *, effort: Effort = "default") -> str:
        """The shortest pattern found. `language.to_pattern` has more settings."""
        return self.language.to_pattern(syntax, effort=effort)

    def solve(
        self,
        method: Solution = "elimination",
        order: Order | Iterable[State] = "delgado-morais",
        *,
        syntax: Syntax = "python",
    ) -> str:
        """The very expression that a textbook's method gives, however long or slow it is.

        `order` is a rule, or a list of all the states. "caron-ziadi" needs none, and takes only a
        Glushkov automaton.

        >>> ab = Automaton(
        ...     transitions={1: {"a": 1, "b": 2}, 2: {"b": 1}}, initial_state=1, final_states={1}
        ... )
        >>> ab.solve("elimination", [2, 1], syntax="textbook")
        '(a+bb)*'
        """
        dialect = _native.Dialect(syntax)
        return warned(self._own.solve(method, self._order(order), dialect))

    def encode(
        self, *, tagging: Tagging = "searched", order: Order | Iterable[State] | None = None
    ) -> str:
        """An expression from which `decode` gets this very automaton back, but for its names.

        It is in the algebra syntax. The automaton must be trim, and have no ε-edge.
        """
        return self._own.encode(tagging, None if order is None else self._order(order))

    @classmethod
    def decode(cls, expression: str) -> Automaton:
        """The automaton that an expression of `encode` codes for.

        >>> nfa = Language("(a|b)*ab").to_nfa()
        >>> Automaton.decode(nfa.encode()).is_isomorphic(nfa)
        True
        """
        return cls._of(_native.decode(expression))

    def _order(self, order: Order | Iterable[State]) -> str | list[int]:
        if isinstance(order, str):
            return order
        numbers = {state: number for number, state in enumerate(self._states)}
        try:
            return [numbers[state] for state in order]
        except KeyError as error:
            raise AutomatonError(f"{error} is not among the states", "order") from None

    # Display and pickles

    def to_svg(self) -> str:
        """Its state diagram."""
        return self.dumps("svg")

    def _repr_svg_(self) -> str | None:
        return briefly(self.to_svg)

    def __repr__(self) -> str:
        kind = "deterministic" if self.is_deterministic() else "nondeterministic"
        return f"<Automaton: {kind}, states={self.state_count}, edges={self._own.arrow_count()}>"

    def __getstate__(self) -> tuple[int, str, tuple[State, ...]]:
        return _pickles.VERSION, self._own.to_json(), self._states

    def __setstate__(self, state: tuple[int, str, tuple[State, ...]]) -> None:
        _pickles.check_version(state[0])
        self._own = _native.Automaton.from_json(state[1])
        self._states = state[2]
