"""Answers questions about patterns with Python's re. xtask/src/engines/run.rs has the protocol."""

import re
import signal
import sys
import warnings
from types import FrameType

SECONDS_FOR_A_WORD = 0.2


def decoded(field: str) -> str:
    return bytes.fromhex(field[1:]).decode()


def give_up(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def answer(pattern: re.Pattern[str], word: str) -> str:
    try:
        signal.setitimer(signal.ITIMER_REAL, SECONDS_FOR_A_WORD)
        is_whole = pattern.fullmatch(word) is not None
        is_found = pattern.search(word) is not None
        signal.setitimer(signal.ITIMER_REAL, 0)
    except (TimeoutError, SystemError):
        signal.setitimer(signal.ITIMER_REAL, 0)
        return "?"
    return str(is_whole + 2 * is_found)


def main() -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, give_up)
    for line in sys.stdin:
        letters, text, *words = map(decoded, line.split())
        flags = re.NOFLAG
        for letter in letters:
            flags |= re.RegexFlag[letter.upper()]
        try:
            pattern = re.compile(text, flags)
        except (re.error, OverflowError, RecursionError, ValueError):
            print("E")
            continue
        print("".join(answer(pattern, word) for word in words))


if __name__ == "__main__":
    main()
