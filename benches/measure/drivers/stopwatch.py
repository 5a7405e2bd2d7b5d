"""Times one use of Python's re. benches/measure/src/safe/judges.rs has the protocol."""

import contextlib
import json
import re
import signal
import sys
import time
import warnings
from collections.abc import Callable
from types import FrameType


def give_up(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def main() -> None:
    warnings.simplefilter("ignore")
    question = json.load(sys.stdin)
    flags = re.NOFLAG
    for letter in question["flags"]:
        flags |= re.RegexFlag[letter.upper()]
    pattern = re.compile(question["source"], flags)
    calls: dict[str, Callable[[str], object]] = {
        "whole": pattern.fullmatch,
        "prefix": pattern.match,
        "search": pattern.search,
        "all": pattern.findall,
    }
    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, question["most"] / 1000)
    start = time.perf_counter()
    with contextlib.suppress(TimeoutError):
        calls[question["use"]](question["text"])
        signal.setitimer(signal.ITIMER_REAL, 0)
    print((time.perf_counter() - start) * 1000)


if __name__ == "__main__":
    main()
