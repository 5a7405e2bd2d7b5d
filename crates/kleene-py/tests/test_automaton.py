"""Automata beside automata-lib, and beside the papers' values."""

import pickle
import random
import re
import subprocess
import sys
from itertools import pairwise
from typing import get_args
from xml.etree import ElementTree

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from kleene import Automaton, AutomatonError, Edge, Language, Symbols, UnsupportedError, names

pytestmark = pytest.mark.filterwarnings("ignore::kleene.KleeneWarning")

# P1 of Lombardy and Sakarovitch: the binary numbers that 3 divides.
THREE = {
    "states": {1, 2, 3},
    "input_symbols": {"a", "b"},
    "transitions": {1: {"a": 1, "b": 2}, 2: {"a": 3, "b": 1}, 3: {"a": 2, "b": 3}},
    "initial_state": 1,
    "final_states": {1},
}


@pytest.fixture
def peers():
    chance = random.Random(2)
    automata = []
    for _ in range(60):
        states = ["p", 0, (1, "q"), frozenset({7}), "0"][: chance.randint(1, 5)]
        rows = {
            state: {
                symbol: {target for target in states if chance.random() < 0.3}
                for symbol in chance.sample(["a", "b", "c", ""], 3)
            }
            for state in states
        }
        finals = set(chance.sample(states, 1))
        fields = {"states": set(states), "input_symbols": set("abc"), "transitions": rows}
        automata.append(NFA(**fields, initial_state="p", final_states=finals))
    return automata


def test_it_reads_and_writes_what_automata_lib_has(peers, words):
    for peer in peers:
        dfa = DFA.from_nfa(peer, minify=False, retain_names=True)
        for given in peer, dfa:
            own = Automaton.from_dict(given.input_parameters)
            assert own.states == given.states and own.final_states == given.final_states
            assert all((word in own) == given.accepts_input(word) for word in words)
            kind = DFA if own.is_deterministic() else NFA
            back = kind(**own.to_dict())
            assert (back if kind is DFA else DFA.from_nfa(back)) == dfa
        own = Automaton(**peer.input_parameters)
        for method in [None, *get_args(names.Minimization)]:
            expected = 0 if dfa.isempty() else len(dfa.minify().to_partial().states)
            assert own.minimize(method).state_count == expected


def test_a_path_follows_the_edges(peers, words):
    for peer in peers:
        own = Automaton(**peer.input_parameters)
        joined = {(edge.source, edge.target) for edge in own.edges}
        for word in words[:40]:
            path = own.path(word)
            assert (path is not None) == peer.accepts_input(word)
            if path:
                assert path[0] == "p" and path[-1] in peer.final_states
                assert set(pairwise(path)) <= joined


def test_each_method_keeps_the_language(peers):
    for peer in peers:
        own = Automaton(**peer.input_parameters)
        results = [own.reduce(method) for method in get_args(names.Reduction)]
        results += [own.determinize(), own.complete("abcd"), pickle.loads(pickle.dumps(own))]
        assert all(result.language == own.language for result in results)
        assert results[-1] == own and hash(results[-1]) == hash(own)
        assert own.reduce("trim").states <= own.states
        for method in set(get_args(names.Solution)) - {"caron-ziadi"}:
            assert Language(own.solve(method)) == own.language
        plain = own.reduce("backward")
        for tagging in get_args(names.Tagging):
            assert Automaton.decode(plain.encode(tagging=tagging)).is_isomorphic(plain)


def test_the_papers_values():
    three = Automaton(**THREE)
    assert three.solve("elimination", [3, 2, 1], syntax="textbook") == "(a+b(ab*a)*b)*"
    longest = Language(three.solve("elimination", [1, 2, 3], syntax="algebra"), syntax="algebra")
    derived = longest.to_nfa("antimirov")
    assert (derived.state_count, len(derived.edges)) == (7, 17)
    glushkov = Language("(ab|b)*ba").to_nfa("glushkov", names=True)
    assert (glushkov.final_states, len(glushkov.edges)) == ({"a5"}, 11)
    assert Language(glushkov.solve("caron-ziadi")) == glushkov.language


@pytest.mark.parametrize("method", get_args(names.Construction))
def test_each_construction(method):
    language = Language("(ab|c)*d?")
    assert language.to_nfa(method).language == language
    named = language.to_nfa(method, names=True)
    assert named.language == language and len(named.states) == named.state_count


def test_subsets_are_frozensets_of_the_states():
    nfa = Automaton(transitions={0: {"a": [0, 1]}}, initial_state=0, final_states=[1])
    first, second = frozenset({0}), frozenset({0, 1})
    assert nfa.determinize().edges == (Edge(first, "a", second), Edge(second, "a", second))
    assert nfa.determinize().complete("ab").final_states == {second}


def test_a_class_is_one_label_and_can_be_given_back():
    dfa = Language(r"\w+@").to_dfa()
    (label,) = dfa.transitions[0]
    assert isinstance(label, Symbols) and str(label) == r"\w" and "é" in label
    again = Automaton(transitions=dfa.transitions, initial_state=0, final_states=dfa.final_states)
    assert again == dfa and pickle.loads(pickle.dumps(label)) == label
    with pytest.raises(UnsupportedError, match="too many symbols"):
        Language(".").to_dfa().to_dict()


def test_several_initial_states_become_one_for_automata_lib():
    own = Automaton(transitions={0: {"a": 2}, 1: {"b": 2}}, initial_states={0, 1}, final_states={2})
    assert Automaton(**NFA(**own.to_dict()).input_parameters).language == {"a", "b"}


def test_the_order_of_a_set_decides_nothing():
    program = (
        "import kleene; print(kleene.Automaton(transitions={'p': {'a': set('qrstu')}},"
        " initial_state='p', final_states=set('rstu'), states=set('pqrstu')).dumps())"
    )
    run = [sys.executable, "-c", program]
    assert len({subprocess.check_output(run, env={"PYTHONHASHSEED": seed}) for seed in "123"}) == 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"transitions": {1: {"a": 4}}}, "transitions[1]['a']: 4 is not among the states"),
        ({"transitions": {1: {"c": 1}}}, "transitions[1]['c']: 'c' is not among the input_symbols"),
        ({"transitions": {1: {None: 1}}}, "transitions[1][None]: a symbol is a str or an int"),
        ({"transitions": {1: {"a": {1: 2}}}}, "transitions[1]['a']: {1: 2} cannot be a state"),
        ({"transitions": {1: ["a"]}}, "transitions[1]: expected a dict"),
        ({"transitions": {5: {}}}, "transitions[5]: 5 is not among the states"),
        ({"transitions": [(1, "a", 1)]}, "transitions: expected a dict"),
        ({"initial_state": "1"}, "initial_state: '1' is not among the states"),
        ({"initial_state": {1}, "states": None}, "initial_state: {1} cannot be a state"),
        ({"initial_states": [1]}, "initial_state: give either this or initial_states"),
        ({"final_states": "q1"}, "final_states: expected a set of states, such as {'q1'}"),
        ({"final_states": 1}, "final_states: expected a set of states, such as {1}"),
        ({"stack_symbols": "Z"}, "'stack_symbols': the fields are states,"),
    ],
)
def test_bad_fields_name_the_place(change, message):
    with pytest.raises(AutomatonError, match=re.escape(message)):
        Automaton.from_dict(THREE | change)


def test_a_notebook_gets_a_picture_in_which_text_stays_text():
    name = "<script>&"
    own = Automaton(transitions={name: {"<": name}}, initial_state=name, final_states=[name])
    for value, text in (own, name), (own.language, "<"), (Language("(?P<n><b>)+"), "<b>"):
        picture = ElementTree.fromstring(value._repr_svg_())
        assert text in [part.strip() for part in picture.itertext()]


def test_what_is_too_large_to_show_falls_back():
    assert Language("[ab]*a[ab]{12}").to_dfa()._repr_svg_() is None
    chance = random.Random(3)
    rows = {state: {letter: chance.randrange(400) for letter in "ab"} for state in range(400)}
    tangle = Automaton(transitions=rows, initial_state=0, final_states=range(0, 400, 2))
    assert repr(tangle.language) == "<Language, too large to show>"
    assert repr(tangle) == "<Automaton: deterministic, states=400, edges=800>"
