"""Sets of symbols: alphabets, and the labels of edges that read a class."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from . import _native, _pickles


class Symbols:
    """A frozen set of symbols, held as ranges. Each is one character, or a longer name.

    >>> vowels = Symbols("aeiou")
    >>> "e" in vowels, len(vowels), str(vowels)
    (True, 5, '[aeiou]')
    """

    __slots__ = ("_own",)

    def __init__(self, symbols: Iterable[str]) -> None:
        self._own: _native.Symbols = (
            symbols._own if isinstance(symbols, Symbols) else _native.Symbols(list(symbols))
        )

    @classmethod
    def _of(cls, own: _native.Symbols) -> Symbols:
        symbols = cls.__new__(cls)
        symbols._own = own
        return symbols

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, str) and self._own.contains(symbol)

    def __iter__(self) -> Iterator[str]:
        return iter(self._own.tokens())

    def __len__(self) -> int:
        return len(self._own)

    def __eq__(self, other: object) -> bool:
        return self._own == other._own if isinstance(other, Symbols) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._own)

    def __str__(self) -> str:
        return self._own.label()

    def __repr__(self) -> str:
        return f"<Symbols {self}>"

    def __getstate__(self) -> tuple[int, str]:
        return _pickles.VERSION, self._own.to_json()

    def __setstate__(self, state: tuple[int, str]) -> None:
        _pickles.check_version(state[0])
        self._own = _native.Symbols.from_json(state[1])
