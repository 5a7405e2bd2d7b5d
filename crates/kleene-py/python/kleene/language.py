"""A regular language, as a frozen set of strings."""

from __future__ import annotations

import math
import os
import random
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import islice
from pathlib import Path
from typing import TypeAlias, TypeGuard, Union, overload

from . import _files, _native, _pickles, automaton
from ._files import FilePath, StateNames
from ._limits import briefly
from ._notes import warned
from ._parsing import Flags, Pattern, named_use, parse
from .names import (
    Backtracking,
    Construction,
    Effort,
    InputFormat,
    Labels,
    OutputFormat,
    Syntax,
    Use,
)
from .symbols import Symbols

Operand: TypeAlias = Union["Language", "automaton.Automaton", re.Pattern[str], Set[str]]
"""What an operator takes. A string could be meant as a word or as a pattern, so it is refused."""
Other: TypeAlias = Union[Operand, str, Iterable[str]]  # noqa: UP007
"""What a method takes. A string is a pattern, and any other iterable has words."""

# A language with no more words hashes as their frozenset does.
_MOST_WORDS_HASHED = 1000
# A result can name a pattern in a look-ahead, which is short where the words are few.
_MOST_WORDS_AS_A_PATTERN = 32


class Language:
    r"""A regular language. It behaves like a frozen set of strings, which may be infinite.

    Its words are those that `re.fullmatch` finds with the pattern:

    >>> octet = Language(r"\d{1,3}", re.ASCII) - Language(r"0[0-9]+")
    >>> "10" in octet, "01" in octet, len(octet)
    (True, False, 1000)
    >>> octet <= Language("[0-9]+")
    True

    It has `|`, `&`, `-`, `^`, `~` and the comparisons, also with a set of words. `+` is
    concatenation. Iteration goes by length, and then by code point.
    """

    __slots__ = ("_hash", "_own")

    def __init__(
        self,
        pattern: Pattern,
        flags: Flags = 0,
        *,
        syntax: Syntax = "python",
        search: bool = False,
        use: Use | None = None,
        ascii: bool = False,
        alphabet: Iterable[str] | None = None,
        engine_version: str | None = None,
    ) -> None:
        r"""The language of a string or of a compiled pattern.

        `flags` are those of `re`, or an engine's letters, such as `"im"`. With `search`, it has the
        texts in which `re.search` finds the pattern, and with `use="prefix"` those that `re.match`
        takes. With `ascii`, `\d`, `\w`, `\s` and `\b` are ASCII in any syntax. With an `alphabet`,
        it has only the words over those symbols. `engine_version` is such as `"3.14"`.

        Raises `PatternError` if the pattern is not valid, or has a back-reference to a group with
        many possible texts.
        """
        symbols = None if alphabet is None else Symbols(alphabet)._own
        use = named_use(use, search)
        self._own = parse(
            pattern, flags, syntax, use=use, ascii=ascii, alphabet=symbols, version=engine_version
        )
        self._hash: int | None = None

    @classmethod
    def _of(cls, own: _native.Language) -> Language:
        language = cls.__new__(cls)
        language._own = own
        language._hash = None
        return language

    @classmethod
    def from_words(cls, words: Iterable[str]) -> Language:
        """Exactly these words.

        >>> Language.from_words(["cat", "dog", "catalog"]).to_pattern()
        'cat(?:alog)?|dog'
        """
        if isinstance(words, str):
            raise TypeError("expected several words, and found one str; put it in a list")
        return cls._of(_native.Language.from_words(list(words)))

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
    ) -> Language:
        """The language of a file: an automaton, a grammar or an expression.

        The `format` is told from the content, unless it is given. `syntax` is that of expressions
        in it, and `labels` says how to read a label of several characters. `initial` and `final`
        name states, for a file that marks none. Raises `ReadError`.
        """
        reading = _files.reading(format, syntax, labels, initial, final)
        return cls._of(_files.loads(Path(path).read_bytes(), reading, os.fspath(path)))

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
    ) -> Language:
        """As `read`, from the content of a file.

        >>> Language.loads("S -> aS | b", "grammar")
        Language('a*b')
        """
        reading = _files.reading(format, syntax, labels, initial, final)
        return cls._of(_files.loads(content, reading, None))

    def write(
        self, path: FilePath, format: OutputFormat | None = None, *, syntax: Syntax = "python"
    ) -> None:
        """Writes a file, by default in the format of its extension. See `dumps`."""
        _files.write(self._own, path, format, syntax)

    def dumps(self, format: OutputFormat = "json", *, syntax: Syntax = "python") -> str:
        """The text of a file. A pattern stays one where the format has a place for it."""
        return _files.dumps(self._own, format, syntax)

    # Questions

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self.accepts(word)

    def accepts(self, word: str | Sequence[str]) -> bool:
        """Whether it has the word, given as a string or symbol by symbol."""
        return self._own.accepts(word)

    def __bool__(self) -> bool:
        return not self._own.is_empty()

    def is_finite(self) -> bool:
        """Whether it has only finitely many words."""
        return self._own.is_finite()

    def issubset(self, other: Other) -> bool:
        """Whether `other` has each of its words. `word_not_in` tells why not."""
        return self._own.is_subset(_own_of(other))

    def issuperset(self, other: Other) -> bool:
        """Whether it has each word of `other`."""
        return _own_of(other).is_subset(self._own)

    def isdisjoint(self, other: Other) -> bool:
        """Whether the two share no word. `common_word` tells why not."""
        return self._own.is_disjoint(_own_of(other))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Language) or _is_set_of_words(other):
            return self._own.is_equal(_own_of(other))
        return NotImplemented

    def __le__(self, other: Operand) -> bool:
        return self.issubset(other) if _is_operand(other) else NotImplemented

    def __ge__(self, other: Operand) -> bool:
        return self.issuperset(other) if _is_operand(other) else NotImplemented

    def __lt__(self, other: Operand) -> bool:
        return (
            _is_proper_subset(self._own, _own_of(other)) if _is_operand(other) else NotImplemented
        )

    def __gt__(self, other: Operand) -> bool:
        return (
            _is_proper_subset(_own_of(other), self._own) if _is_operand(other) else NotImplemented
        )

    def __hash__(self) -> int:
        if self._hash is None:
            words = frozenset(islice(self, _MOST_WORDS_HASHED + 1)) if self.is_finite() else None
            is_small = words is not None and len(words) <= _MOST_WORDS_HASHED
            self._hash = hash(words if is_small else self._own.fingerprint())
        return self._hash

    # Witnesses. The empty word is false, so test them with `is None`.

    def shortest_word(self) -> str | None:
        """A shortest word, or None if there is no word."""
        return self._own.shortest_word()

    def witness(self, other: Other) -> str | None:
        """A shortest word that only one of the two has, or None if they are equal.

        >>> Language("(ab)*a").witness("a(ba?)*")
        'ab'
        """
        return self._own.witness(_own_of(other))

    def word_not_in(self, other: Other) -> str | None:
        """A shortest of its words that `other` lacks, or None if it is a subset."""
        return self._own.word_not_in(_own_of(other))

    def common_word(self, other: Other) -> str | None:
        """A shortest word of both, or None if they are disjoint."""
        return self._own.common_word(_own_of(other))

    # Its words

    def __iter__(self) -> Iterator[str]:
        return self._own.words()

    def __len__(self) -> int:
        count = self.count()
        if not isinstance(count, int):
            raise OverflowError("the language is infinite; itertools.islice takes its first words")
        if count > sys.maxsize:
            raise OverflowError("the language has more words than len can give; use count()")
        return count

    @overload
    def count(self, length: int) -> int: ...
    @overload
    def count(self, length: None = None) -> int | float: ...
    def count(self, length: int | None = None) -> int | float:
        """The exact number of its words, or of those of one `length`. It may be `math.inf`.

        >>> Language("(a|ba)*").count(100)
        573147844013817084101
        """
        digits = self._own.count(None if length is None else _natural("length", length))
        return math.inf if digits is None else int(digits, 16)

    def examples(self, count: int = 10) -> list[str]:
        """Its first words by length, with letters and digits before control characters.

        >>> Language(r"\\w+@.").examples(2)
        ['a@a', 'a@b']
        """
        return self._own.readable_words(_natural("count", count))

    def sample(
        self, count: int, length: int | None = None, *, seed: int | None = None
    ) -> list[str]:
        """Random words, each uniform among those of its length. Empty if there is no such word.

        Without a `seed`, one is drawn from the module `random`.
        """
        seed = random.getrandbits(64) if seed is None else seed % 2**64
        length = None if length is None else _natural("length", length)
        return self._own.random_words(_natural("count", count), length, seed)

    @property
    def symbols(self) -> Symbols:
        """The symbols that occur in its pattern or automaton."""
        return Symbols._of(self._own.symbols())

    # Operations

    def union(self, *others: Other) -> Language:
        """The words of any of them."""
        return Language._of(_native.Language.union_of([self._own, *map(_own_of, others)]))

    def intersection(self, *others: Other) -> Language:
        """The words of all of them."""
        return self._folded(_native.Language.intersection, others)

    def difference(self, *others: Other) -> Language:
        """Its words that none of the others has."""
        return self._folded(_native.Language.difference, others)

    def symmetric_difference(self, other: Other) -> Language:
        """The words that exactly one of the two has."""
        return self._folded(_native.Language.symmetric_difference, [other])

    def concatenation(self, *others: Other) -> Language:
        """A word of its own, and then one of each of the others."""
        return self._folded(_native.Language.concatenation, others)

    def shuffle(self, *others: Other) -> Language:
        """Every interleaving of a word of each."""
        return self._folded(_native.Language.shuffle, others)

    def left_quotient(self, prefixes: Other) -> Language:
        """What is left of its words after one of the `prefixes`."""
        return Language._of(_own_of(prefixes).left_quotient(self._own))

    def right_quotient(self, suffixes: Other) -> Language:
        """What is left of its words before one of the `suffixes`."""
        return Language._of(self._own.right_quotient(_own_of(suffixes)))

    def complement(self, alphabet: Iterable[str] | None = None) -> Language:
        """The words over `alphabet` that it lacks. By default, as for `~`, over all of Unicode."""
        symbols = None if alphabet is None else Symbols(alphabet)._own
        return Language._of(self._own.complement(symbols))

    def over(self, alphabet: Iterable[str]) -> Language:
        """Its words that have no other symbols than these."""
        return Language._of(self._own.over(Symbols(alphabet)._own))

    def star(self) -> Language:
        """Any number of its words, one after another."""
        return Language._of(self._own.star())

    def reverse(self) -> Language:
        """Its words, each read backward."""
        return Language._of(self._own.reverse())

    def _folded(
        self,
        operation: Callable[[_native.Language, _native.Language], _native.Language],
        others: Iterable[Other],
    ) -> Language:
        result = self._own
        for other in others:
            result = operation(result, _own_of(other))
        return Language._of(result)

    def __or__(self, other: Operand) -> Language:
        return self.union(other) if _is_operand(other) else NotImplemented

    def __and__(self, other: Operand) -> Language:
        return self.intersection(other) if _is_operand(other) else NotImplemented

    def __sub__(self, other: Operand) -> Language:
        return self.difference(other) if _is_operand(other) else NotImplemented

    def __xor__(self, other: Operand) -> Language:
        return self.symmetric_difference(other) if _is_operand(other) else NotImplemented

    def __add__(self, other: Operand) -> Language:
        return self.concatenation(other) if _is_operand(other) else NotImplemented

    __ror__ = __or__
    __rand__ = __and__
    __rxor__ = __xor__

    def __rsub__(self, other: Operand) -> Language:
        return Language._of(_own_of(other)) - self if _is_operand(other) else NotImplemented

    def __radd__(self, other: Operand) -> Language:
        return Language._of(_own_of(other)) + self if _is_operand(other) else NotImplemented

    def __invert__(self) -> Language:
        return self.complement()

    # Patterns and automata

    def to_pattern(
        self,
        syntax: Syntax = "python",
        *,
        search: bool = False,
        use: Use | None = None,
        effort: Effort = "default",
        backtracking: Backtracking | None = None,
        engine_version: str | None = None,
    ) -> str:
        """The shortest pattern found, for `re.fullmatch`, or for `search` or another `use`.

        It carries the flags that it needs, and keeps only the language: for groups, see `simplify`.
        By default it backtracks no worse than the patterns that went in. If it is not linear, a
        `KleeneWarning` says so.

        >>> Language("aa*|b").to_pattern()
        'a+|b'
        """
        dialect = _native.Dialect(syntax, usage=named_use(use, search), version=engine_version)
        return warned(self._own.to_pattern(dialect, effort, backtracking))

    def compile(self, *, search: bool = False, use: Use | None = None) -> re.Pattern[str]:
        """Its short pattern, compiled by `re`."""
        return re.compile(self.to_pattern(search=search, use=use))

    def translate(self, syntax: Syntax, *, engine_version: str | None = None) -> str:
        """Its own pattern for another engine, with the same groups where that engine allows it.

        >>> print(Language(r"(?P<year>[0-9]{4})\\Z").translate("java"))
        (?<year>[0-9]{4})\\z
        """
        return warned(self._own.translate(_native.Dialect(syntax, version=engine_version)))

    def to_nfa(
        self, method: Construction | None = None, *, names: bool = False
    ) -> automaton.Automaton:
        """A small automaton without ε-edges, or exactly that of a named construction.

        With `names`, each state is the position, term or set that it stands for. The method
        "local" accepts more words, unless the language is local.

        >>> Language("a*b").to_nfa("antimirov", names=True).initial_states
        frozenset({'a*b'})
        """
        if method is None:
            if names:
                raise ValueError("names=True needs a method, such as 'antimirov'")
            return automaton.Automaton._of(self._own.to_nfa())
        dialect = _native.Dialect("python") if names else None
        return automaton.Automaton._of(self._own.construct(method, dialect))

    def to_dfa(self) -> automaton.Automaton:
        """The minimal DFA, without an error state."""
        return automaton.Automaton._of(self._own.to_dfa())

    # Display and pickles

    def to_svg(self) -> str:
        """The railroad diagram of its pattern. One that has none shows its minimal DFA."""
        return self.dumps("svg") if self._own.is_expression() else self.to_dfa().to_svg()

    def _repr_svg_(self) -> str | None:
        return briefly(self.to_svg)

    def __repr__(self) -> str:
        typed = self._own.typed()
        if typed is not None:
            return _call(typed[0], *typed[1].arguments())
        for syntax in "python", "textbook":
            text = self._brief_pattern(syntax)
            if text is not None:
                return _call(text, syntax)
        return "<Language, too large to show>"

    def _brief_pattern(self, syntax: str) -> str | None:
        return briefly(lambda: self._own.to_pattern(_native.Dialect(syntax), "default", None)[0])

    def __copy__(self) -> Language:
        return self

    def __deepcopy__(self, memo: object) -> Language:
        return self

    def __getstate__(self) -> tuple[int, str]:
        return _pickles.VERSION, self._own.to_json()

    def __setstate__(self, state: tuple[int, str]) -> None:
        _pickles.check_version(state[0])
        self._own = _native.Language.from_json(state[1])
        self._hash = None


Set.register(Language)


def _own_of(other: Other) -> _native.Language:
    if isinstance(other, Language):
        return other._own
    if isinstance(other, automaton.Automaton):
        return other.language._own
    if isinstance(other, str | re.Pattern):
        return Language(other)._own
    words = list(other)
    if 0 < len(words) <= _MOST_WORDS_AS_A_PATTERN and all(isinstance(word, str) for word in words):
        return Language("|".join(map(re.escape, sorted(words))))._own
    return Language.from_words(words)._own


def _is_proper_subset(small: _native.Language, large: _native.Language) -> bool:
    return small.is_subset(large) and not large.is_subset(small)


def _is_set_of_words(other: object) -> TypeGuard[Set[str]]:
    return isinstance(other, Set) and all(isinstance(word, str) for word in other)


def _is_operand(other: object) -> bool:
    return isinstance(other, Language | automaton.Automaton | re.Pattern) or _is_set_of_words(other)


def _natural(name: str, number: int) -> int:
    if number < 0:
        raise ValueError(f"{name} must be 0 or more, and is {number}")
    return number


def _call(
    text: str,
    syntax: str,
    flags: str = "",
    ascii: bool = False,
    use: str = "whole",
    version: str | None = None,
) -> str:
    arguments = [repr(text)]
    if flags:
        arguments.append(repr(flags))
    if syntax != "python":
        arguments.append(f"syntax={syntax!r}")
    if use != "whole":
        arguments.append("search=True" if use == "search" else f"use={use!r}")
    if ascii:
        arguments.append("ascii=True")
    if version:
        arguments.append(f"engine_version={version!r}")
    return f"Language({', '.join(arguments)})"
