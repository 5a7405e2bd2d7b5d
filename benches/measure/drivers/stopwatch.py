"""Times one search with Python's re. benches/measure/src/safe/judges.rs has the protocol."""

import contextlib
import json
import re
import signal
import sys
import time
import warnings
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
    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, question["most"] / 1000)
    start = time.perf_counter()
    with contextlib.suppress(TimeoutError):
        pattern.search(question["text"])
        signal.setitimer(signal.ITIMER_REAL, 0)
    print((time.perf_counter() - start) * 1000)


if __name__ == "__main__":
    main()
