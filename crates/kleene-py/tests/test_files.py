"""Files, in and out."""

import re
from typing import get_args

import pytest

from kleene import Automaton, KleeneWarning, Language, ReadError, UnsupportedError, names

READ_BACK = sorted(set(get_args(names.InputFormat)) & set(get_args(names.OutputFormat)))


@pytest.mark.filterwarnings("ignore::kleene.KleeneWarning")
@pytest.mark.parametrize("format", READ_BACK)
def test_each_format_is_read_back(format, tmp_path):
    language = Language("(ab|c)+d?")
    for value in language, language.to_dfa():
        value.write(tmp_path / "file", format)
        assert Language.read(tmp_path / "file") == language
        assert Automaton.loads(value.dumps(format)).language == language
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_the_extension_names_the_format(tmp_path):
    for name, start in ("a.dot", "digraph"), ("a.SVG", "<svg"), ("a.tex", "\\begin{tikzpicture}"):
        Language("ab").to_dfa().write(tmp_path / name)
        assert start in (tmp_path / name).read_text()
    with pytest.raises(ValueError, match="no format has this extension"):
        Language("ab").write(tmp_path / "a.png")


def test_a_failed_write_loses_nothing(tmp_path):
    path = tmp_path / "old.mata"
    path.write_text("old")
    with pytest.raises(UnsupportedError, match="mata format cannot hold"):
        Language(".").write(path)
    assert path.read_text() == "old"


def test_an_error_names_the_file_and_the_line(tmp_path):
    path = tmp_path / "bad.dot"
    path.write_text("digraph {\n a -> b [label=x]\n a -> }\n")
    with pytest.raises(ReadError, match=re.escape(f"{path}: line 3: ")) as caught:
        Language.read(path)
    assert (caught.value.filename, caught.value.lineno) == (str(path), 3)


def test_remedies_are_keyword_arguments():
    edges = "final q\np a q\nq a p"
    with pytest.raises(ReadError, match="name one with initial=…"):
        Language.loads(edges)
    assert Language.loads(edges, initial="p") == Language("a(aa)*")
    with pytest.raises(ReadError, match='format="words"'):
        Language.loads("cat\ndog\nbird")
    assert Language.loads("cat\ndog\nbird".encode("utf-16"), "words") == {"cat", "dog", "bird"}
    with pytest.warns(KleeneWarning, match="no state is marked as final"):
        assert not Language.loads("initial p\np a q")
