"""Times kleene beside greenery, interegular and automata-lib, on the same patterns in one run."""

from __future__ import annotations

import argparse
import math
import random
import re
import signal
import statistics
import time
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, Protocol

import greenery
import interegular
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA

import kleene
from kleene.names import Effort

MOST_SECONDS = 2.0
SECONDS_OF_REPEATS = 0.05
MOST_REPEATS = 25
# automata-lib reserves some signs even in a class, so its characters are moved to where none is.
SHIFT = 0x4E00
TOKEN = re.compile(r"\{[0-9,]+\}|\(\?:|\\x(?P<code>..)|(?P<letter>\w)")

Work = Callable[[], Any]


class Library(Protocol):
    """Each job gives the work to time. The rest is not timed."""

    name: str

    def minimal(self, pattern: str) -> Work: ...
    def equal(self, left: str, right: str) -> Work: ...
    def intersection(self, left: str, right: str) -> Work: ...
    def back(self, pattern: str) -> Work | None: ...
    def live_states(self, dfa: Any) -> int: ...


class Kleene:
    name = "kleene"

    def minimal(self, pattern: str) -> Work:
        return lambda: kleene.Language(pattern).to_dfa()

    def equal(self, left: str, right: str) -> Work:
        return lambda: kleene.Language(left) == kleene.Language(right)

    def intersection(self, left: str, right: str) -> Work:
        return lambda: (kleene.Language(left) & kleene.Language(right)).to_dfa()

    def back(self, pattern: str) -> Work:
        return kleene.Language(pattern).to_dfa().solve

    def search(self, pattern: str, effort: Effort) -> Work:
        dfa = kleene.Language(pattern).to_dfa()
        return lambda: dfa.to_pattern(effort=effort)

    def live_states(self, dfa: Any) -> int:
        return int(dfa.state_count)


class Greenery:
    name = "greenery"

    def fsm(self, pattern: str) -> Any:
        return greenery.parse(pattern).to_fsm()

    def minimal(self, pattern: str) -> Work:
        return lambda: self.fsm(pattern).reduce()

    def equal(self, left: str, right: str) -> Work:
        return lambda: self.fsm(left).equivalent(self.fsm(right))

    def intersection(self, left: str, right: str) -> Work:
        return lambda: (self.fsm(left) & self.fsm(right)).reduce()

    def back(self, pattern: str) -> Work | None:
        dfa = self.minimal(pattern)()
        return lambda: str(greenery.rxelems.from_fsm(dfa))

    def live_states(self, dfa: Any) -> int:
        return sum(map(dfa.islive, dfa.states))


class Interegular(Greenery):
    name = "interegular"

    def fsm(self, pattern: str) -> Any:
        return interegular.parse_pattern(pattern).to_fsm()

    def back(self, pattern: str) -> None:
        return None


class AutomataLib:
    name = "automata-lib"

    def readers(self, *patterns: str) -> list[Work]:
        texts = [TOKEN.sub(shifted, pattern) for pattern in patterns]
        occurring = kleene.Language("|".join(patterns)).symbols
        symbols = frozenset(chr(ord(symbol) + SHIFT) for symbol in occurring)

        def reader(text: str) -> Work:
            return lambda: NFA.from_regex(text, input_symbols=symbols)

        return [reader(text) for text in texts]

    def minimal(self, pattern: str) -> Work:
        (nfa,) = self.readers(pattern)
        return lambda: DFA.from_nfa(nfa())

    def equal(self, left: str, right: str) -> Work:
        first, second = self.readers(left, right)
        return lambda: first() == second()

    def intersection(self, left: str, right: str) -> Work:
        first, second = self.readers(left, right)
        return lambda: DFA.from_nfa(first()) & DFA.from_nfa(second())

    def back(self, pattern: str) -> Work:
        dfa = self.minimal(pattern)()
        return lambda: GNFA.from_dfa(dfa).to_regex()

    def live_states(self, dfa: Any) -> int:
        return 0 if dfa.isempty() else len(dfa.to_partial().states)


def shifted(token: re.Match[str]) -> str:
    if token["code"] or token["letter"]:
        return chr(SHIFT + (int(token["code"], 16) if token["code"] else ord(token["letter"])))
    return "(" if token[0] == "(?:" else token[0]


class OutOfTime(BaseException):
    """No library catches it."""


def give_up(number: int, frame: object) -> None:
    raise OutOfTime


@dataclass
class Timing:
    seconds: float
    answer: object


def timed(prepare: Callable[[], Work | None], answer: Callable[[Any], object]) -> Timing | None:
    """The best of some runs. A run that is cut off counts as MOST_SECONDS, and has no answer."""
    try:
        signal.setitimer(signal.ITIMER_REAL, MOST_SECONDS)
        work = prepare()
    except (Exception, OutOfTime):
        return None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    times: list[float] = []
    while work and sum(times) < SECONDS_OF_REPEATS and len(times) < MOST_REPEATS:
        try:
            signal.setitimer(signal.ITIMER_REAL, MOST_SECONDS)
            start = time.perf_counter()
            result = work()
            times.append(time.perf_counter() - start)
        except OutOfTime:
            return Timing(MOST_SECONDS, None)
        except Exception:
            return None
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    return Timing(min(times), answer(result)) if times else None


OWN = Kleene()
PEERS: list[Library] = [Greenery(), Interegular(), AutomataLib()]
Job = Callable[[Library, Sequence[str]], Timing | None]
Results = dict[str, list[Timing | None]]


def minimal(library: Library, case: Sequence[str]) -> Timing | None:
    return timed(lambda: library.minimal(*case), library.live_states)


def equal(library: Library, case: Sequence[str]) -> Timing | None:
    return timed(lambda: library.equal(*case), bool)


def intersection(library: Library, case: Sequence[str]) -> Timing | None:
    return timed(lambda: library.intersection(*case), library.live_states)


def back(library: Library, case: Sequence[str]) -> Timing | None:
    return timed(lambda: library.back(*case), len)


def run(job: Job, cases: Sequence[Sequence[str]], must_agree: bool) -> Results:
    results: Results = {library.name: [] for library in [OWN, *PEERS]}
    for case in cases:
        own = job(OWN, case)
        results[OWN.name].append(own)
        for peer in PEERS:
            other = job(peer, case)
            if must_agree and own and other and other.answer not in (None, own.answer):
                print(f"{peer.name} gives {other.answer}, and kleene {own.answer}: {case}")
                other = None
            results[peer.name].append(other)
    return results


def report(title: str, results: Results, has_lengths: bool = False) -> None:
    """Ratios are geometric means, over the cases that both sides take."""
    own = results[OWN.name]
    failed = sum(timing is None or timing.answer is None for timing in own)
    median = statistics.median(timing.seconds if timing else math.inf for timing in own)
    print(f"{title}: {len(own)} cases; kleene {median * 1e3:.3f} ms in the median, {failed} failed")
    rows = {peer.name: results[peer.name] for peer in PEERS}
    rows["the fastest for each case"] = [
        min(filter(None, timings), key=lambda timing: timing.seconds, default=None)
        for timings in zip(*rows.values(), strict=True)
    ]
    for name, timings in rows.items():
        pairs = [(mine, other) for mine, other in zip(own, timings, strict=True) if mine and other]
        if not pairs:
            continue
        mean = statistics.geometric_mean(other.seconds / mine.seconds for mine, other in pairs)
        total = sum(other.seconds for _, other in pairs) / sum(mine.seconds for mine, _ in pairs)
        cut = sum(other.answer is None for _, other in pairs)
        line = f"  {name}: {mean:.0f}×, and {total:.0f}× in all; {len(pairs)} cases, {cut} cut off"
        if has_lengths:
            lengths = [
                other.answer / mine.answer
                for mine, other in pairs
                if isinstance(mine.answer, int) and isinstance(other.answer, int) and other.answer
            ]
            line += f"; {statistics.geometric_mean(lengths):.2f}× the characters"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--count", type=int, default=100, help="patterns from each of two lists")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    signal.signal(signal.SIGALRM, give_up)
    warnings.simplefilter("ignore")

    chance = random.Random(arguments.seed)
    patterns: list[str] = []
    for name in "regexlib", "uap":
        lines = (arguments.data / f"patterns/{name}-plain.txt").read_text().splitlines()
        patterns += chance.sample(lines, arguments.count)
    singles = [[pattern] for pattern in patterns]
    neighbours = list(pairwise(patterns))[::2]
    swapped = [(f"{left}|{right}", f"{right}|{left}") for left, right in neighbours]
    meeting = []
    for place, left in enumerate(patterns):
        language = kleene.Language(left)
        later = (right for right in patterns[place + 1 :] if not language.isdisjoint(right))
        if right := next(later, None):
            meeting.append((left, right))

    report("to a minimal DFA", run(minimal, singles, True))
    report("equivalence, of different patterns", run(equal, neighbours, True))
    report("equivalence, of p|q and q|p", run(equal, swapped, True))
    report("intersection, of patterns that share a word", run(intersection, meeting, True))
    results = run(back, singles, False)
    report("back to a pattern, by elimination", results, has_lengths=True)
    efforts: list[Effort] = ["fast", "default"]
    for effort in efforts:
        results[OWN.name] = [timed(partial(OWN.search, each, effort), len) for each in patterns]
        report(f"back to a pattern, by the search at {effort} effort", results, has_lengths=True)


if __name__ == "__main__":
    main()
