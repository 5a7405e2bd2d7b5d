"""Races two patterns in Python's re. benches/measure/src/simplify/speed.rs has the protocol."""

import json
import re
import sys
import time
import warnings
from collections.abc import Callable

CALLS = {"whole": "fullmatch", "prefix": "match", "search": "search", "all": "findall"}
# The two take turns, and the best time of each counts, so a busy machine favours neither.
ROUNDS = 25
LEAST_SECONDS = 0.002


def seconds(call: Callable[[str], object], texts: list[str], times: int) -> float:
    start = time.perf_counter()
    for _ in range(times):
        for text in texts:
            call(text)
    return time.perf_counter() - start


def main() -> None:
    warnings.simplefilter("ignore")
    contest = json.load(sys.stdin)
    flags = re.NOFLAG
    for letter in contest["flags"]:
        flags |= re.RegexFlag[letter.upper()]
    patterns = [re.compile(source, flags) for source in contest["sources"]]
    calls = [getattr(pattern, CALLS[contest["use"]]) for pattern in patterns]
    times = 1
    while seconds(calls[0], contest["texts"], times) < LEAST_SECONDS:
        times *= 2
    rounds = [[seconds(call, contest["texts"], times) for call in calls] for _ in range(ROUNDS)]
    first, second = map(min, zip(*rounds, strict=True))
    print(second / first)


if __name__ == "__main__":
    main()
