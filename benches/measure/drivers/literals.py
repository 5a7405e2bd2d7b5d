"""Prints the literal patterns that Python's own parser finds, in the files named on standard input."""

import ast
import json
import re
import sys
import warnings
from pathlib import Path

PLACE_OF_FLAGS = {"compile": 1, "split": 3, "sub": 4, "subn": 4} | dict.fromkeys(
    ["match", "fullmatch", "search", "findall", "finditer"], 2
)
LETTERS = {
    "a": re.ASCII,
    "i": re.IGNORECASE,
    "L": re.LOCALE,
    "m": re.MULTILINE,
    "s": re.DOTALL,
    "u": re.UNICODE,
    "x": re.VERBOSE,
}
CONSTANT_NODES = (ast.Constant, ast.BinOp, ast.Add, ast.BitOr, ast.Attribute, ast.Name, ast.Load)


def constant(node: ast.expr) -> object:
    """The value of literals and flags with + and |, or None."""
    parts = list(ast.walk(node))
    if not all(isinstance(part, CONSTANT_NODES) for part in parts):
        return None
    if any(isinstance(part, ast.Name) and part.id != "re" for part in parts):
        return None
    return eval(compile(ast.Expression(node), "", "eval"), {"re": re})


def literal(call: ast.Call) -> dict[str, str] | None:
    match call:
        case ast.Call(ast.Attribute(ast.Name("re"), name), [first, *_]) if name in PLACE_OF_FLAGS:
            given = call.args[PLACE_OF_FLAGS[name] :]
            given += [keyword.value for keyword in call.keywords if keyword.arg == "flags"]
            text, flags = constant(first), constant(given[0]) if given else 0
        case _:
            return None
    if not isinstance(text, str | bytes) or not isinstance(flags, int):
        return None
    if isinstance(text, bytes):
        text = text.decode("latin-1")
        flags |= 0 if flags & re.LOCALE else re.ASCII
    return {
        "pattern": text.encode("utf-8", "backslashreplace").decode(),
        "flags": "".join(letter for letter, flag in LETTERS.items() if flags & flag),
    }


def main() -> None:
    warnings.simplefilter("ignore")
    for file in sys.stdin.read().splitlines():
        try:
            tree = ast.parse(Path(file).read_bytes())
        except (SyntaxError, ValueError):
            continue
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and (found := literal(node)):
                print(json.dumps({"file": file} | found))


if __name__ == "__main__":
    main()
