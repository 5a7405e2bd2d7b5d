"""Limits, threads and Ctrl-C."""

import os
import signal
import threading

import pytest

import kleene
from kleene import Language, LimitError

ENDLESS = {"steps": 2**62, "memory": 2**33, "states": 2**31}


def long_work():
    """Over a minute, in little memory."""
    return Language("[ab]*a[ab]{9}").count(50_000_000)


def test_a_limit_holds_within_its_block():
    language = Language("[ab]*a[ab]{9}")
    with kleene.limits(states=100), kleene.limits(timeout=1000):
        with pytest.raises(
            LimitError, match=r"limit of 100; .* kleene.limits\(states=…\)"
        ) as error:
            language.to_dfa()
        with kleene.limits(states=10_000):
            assert language.to_dfa().state_count == 1024
    assert error.value.limit == "states" and language.to_dfa().state_count == 1024
    with pytest.raises(ValueError, match="timeout must be 0 or more"), kleene.limits(timeout=-1):
        pass


def test_an_inner_block_cannot_extend_the_time():
    with kleene.limits(timeout=0.05), kleene.limits(timeout=1000, **ENDLESS):
        error = pytest.raises(LimitError, long_work)
    assert error.value.limit == "timeout"


@pytest.mark.parametrize("work", [long_work, lambda: set(Language("[ab]*"))])
def test_ctrl_c_stops_the_work(work):
    # The timer's thread can send the signal only if the work has released the lock.
    timer = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with kleene.limits(timeout=30, **ENDLESS):
            timer.start()
            pytest.raises(KeyboardInterrupt, work)
            # This would raise LimitError if it was the timeout that had ended the work.
            assert Language("a+") <= Language("a*")
    finally:
        signal.signal(signal.SIGINT, previous)


def test_threads_share_a_language():
    language = Language("(?!0)[0-9]+") - Language(".*7")
    counts = []

    def count():
        counts.append(sum(str(number) in language for number in range(1000)))

    threads = [threading.Thread(target=count) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert counts == [899] * 4
