"""The names of syntaxes, methods and formats, as types. They are those of the command line."""

from typing import Literal

Syntax = Literal[
    "python",
    "regex",
    "rust",
    "javascript",
    "pcre",
    "php",
    "java",
    "go",
    "posix",
    "textbook",
    "algebra",
]
Use = Literal["whole", "prefix", "search", "all"]
Effort = Literal["fast", "default", "max"]
Backtracking = Literal["linear", "polynomial", "any"]
Cost = Literal["linear", "polynomial", "exponential"]
Construction = Literal[
    "glushkov",
    "standard",
    "thompson",
    "thompson-original",
    "conway",
    "antimirov",
    "split",
    "broken",
    "right-derived",
    "follow",
    "cfs",
    "brzozowski",
    "berry-sethi",
    "manna",
    "local",
    "continuations",
    "distributed",
]
Minimization = Literal["hopcroft", "moore", "brzozowski"]
Reduction = Literal[
    "both",
    "quotient",
    "coquotient",
    "simulation",
    "characteristic",
    "trim",
    "epsilon-loops",
    "backward",
    "forward",
    "search",
    "residual",
    "universal",
]
Solution = Literal["elimination", "mcnaughton-yamada", "arden", "conway", "caron-ziadi"]
Order = Literal["naive", "delgado-morais", "best"]
Tagging = Literal["sufficient", "searched", "fewest"]
Labels = Literal["native", "list", "token", "regex"]
_ReadAndWritten = Literal[
    "text",
    "expression",
    "table",
    "csv",
    "json",
    "mata",
    "att",
    "jff",
    "jff-grammar",
    "dot",
    "grammar",
    "left-grammar",
]
InputFormat = Literal[_ReadAndWritten, "words", "python", "fado", "vtf", "brics"]
OutputFormat = Literal[_ReadAndWritten, "tikz", "mermaid", "svg"]
