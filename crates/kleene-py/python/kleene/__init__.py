"""Regular languages as frozen sets of strings: compare, subtract, simplify, convert and draw.

>>> from kleene import Language
>>> (Language("[0-9]{1,3}") - Language("0[0-9]+")).to_pattern()
'0|[1-9][0-9]{0,2}'

`Language` has the set operations, and `Automaton` the constructions. `check`, `simplify` and
`compare_matches` are about a pattern as it is written. Long work releases the interpreter lock, and
stops at Ctrl-C or at its `limits`.
"""

from . import _native
from ._limits import limits
from .automaton import Automaton, Edge
from .errors import (
    AutomatonError,
    Error,
    KleeneWarning,
    LimitError,
    NoRepairError,
    PatternError,
    ReadError,
    UnsupportedError,
)
from .language import Language
from .patterns import Attack, MatchDifference, Verdict, check, compare_matches, simplify
from .symbols import Symbols

__version__: str = _native.version

__all__ = [
    "Attack",
    "Automaton",
    "AutomatonError",
    "Edge",
    "Error",
    "KleeneWarning",
    "Language",
    "LimitError",
    "MatchDifference",
    "NoRepairError",
    "PatternError",
    "ReadError",
    "Symbols",
    "UnsupportedError",
    "Verdict",
    "check",
    "compare_matches",
    "limits",
    "simplify",
]
