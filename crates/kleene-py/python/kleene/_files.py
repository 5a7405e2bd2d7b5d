"""Reading and writing files, for languages and automata alike."""

import os
import shutil
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from . import _native
from ._notes import warned
from .errors import ReadError
from .names import Syntax

FilePath: TypeAlias = str | os.PathLike[str]
StateNames: TypeAlias = str | Iterable[str]


def reading(
    format: str | None,
    syntax: str | None,
    labels: str | None,
    initial: StateNames,
    final: StateNames,
) -> _native.Reading:
    """The settings of `Language.read` and `loads`."""
    return _native.Reading(format, syntax, labels, _listed(initial), _listed(final))


def _listed(names: StateNames) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def loads(content: str | bytes, reading: _native.Reading, name: str | None) -> _native.Language:
    """The language in a file's content. Errors and warnings start with its `name`."""
    data = content.encode() if isinstance(content, str) else content
    try:
        language, notes = _native.Language.read(data, reading)
    except ReadError as error:
        raise ReadError(error.msg, error.lineno, name) from None
    return warned((language, notes if name is None else [f"{name}: {note}" for note in notes]))


def dumps(language: _native.Language, format: str, syntax: Syntax) -> str:
    """The text of a file."""
    dialect = _native.Dialect(syntax)
    return language.to_svg(dialect) if format == "svg" else warned(language.write(format, dialect))


def write(language: _native.Language, path: FilePath, format: str | None, syntax: Syntax) -> None:
    """Writes beside `path` and then renames, so that it is whole: the old file or the new."""
    content = dumps(language, format or _format_of(Path(path)), syntax).encode()
    target = Path(path).resolve()
    # A device or a pipe cannot be replaced, and a missing folder is to be named as it was given.
    if (target.exists() and not target.is_file()) or not target.parent.is_dir():
        Path(path).write_bytes(content)
        return
    draft = target.with_name(f".kleene{uuid.uuid4().hex}")
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _format_of(path: Path) -> str:
    extension = path.suffix.removeprefix(".").lower()
    format = "svg" if extension == "svg" else _native.format_of_extension(extension)
    if format is None:
        raise ValueError(f"{path}: no format has this extension; name one with format=…")
    return format
