"""Answers questions about patterns with Python's re. benches/measure/src/engines/run.rs has the protocol."""

import re
import signal
import sys
import warnings
from collections.abc import Callable
from types import FrameType

SECONDS_FOR_A_WORD = 0.2
LAST_START = 5


def decoded(field: str) -> str:
    return bytes.fromhex(field[1:]).decode()


def give_up(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def verdict(pattern: re.Pattern[str], word: str) -> str:
    is_whole = pattern.fullmatch(word) is not None
    is_found = pattern.search(word) is not None
    return str(is_whole + 2 * is_found)


def positions(match: re.Match[str] | None) -> str:
    if match is None:
        return "-"
    return ",".join(str(end) for group in range(match.re.groups + 1) for end in match.span(group))


def spans(pattern: re.Pattern[str], word: str) -> str:
    searches = [pattern.search(word, start) for start in range(min(len(word), LAST_START) + 1)]
    tries = ";".join(map(positions, [pattern.fullmatch(word), *searches]))
    matches = ";".join(map(positions, pattern.finditer(word)))
    return f"{tries}/{matches}/{pattern.sub('#', word).encode().hex()} "


def answer(ask: Callable[[re.Pattern[str], str], str], pattern: re.Pattern[str], word: str) -> str:
    try:
        signal.setitimer(signal.ITIMER_REAL, SECONDS_FOR_A_WORD)
        result = ask(pattern, word)
        signal.setitimer(signal.ITIMER_REAL, 0)
    except (TimeoutError, SystemError):
        signal.setitimer(signal.ITIMER_REAL, 0)
        return "? " if ask is spans else "?"
    return result


def main() -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, give_up)
    ask = spans if sys.argv[1:] == ["spans"] else verdict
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
        print("".join(answer(ask, pattern, word) for word in words))


if __name__ == "__main__":
    main()
