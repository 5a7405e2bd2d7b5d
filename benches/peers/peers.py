"""Mata and FAdo as peers of `cargo xtask bench-peers`.

Takes a job and its files, and prints the seconds that the algorithm alone took, and then its result.
"""

import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor


def best_of(work):
    times = []
    while len(times) < 25 and sum(times) < 2:
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    return min(times), result


def load(path):
    """The file has the numbers of states and letters, the initial states, the final ones, and the edges."""
    from libmata.nfa.nfa import Nfa

    with open(path, encoding="utf-8") as file:
        head, initial, finals, *edges = ([int(field) for field in line.split()] for line in file)
    nfa = Nfa(head[0])
    nfa.make_initial_states(initial)
    nfa.make_final_states(finals)
    for edge in edges:
        nfa.add_transition(*edge)
    return nfa


def mata(job, paths):
    from libmata.nfa import nfa

    automata = [load(path) for path in paths]
    if job == "inclusion":
        return best_of(lambda: int(nfa.is_included(*automata)))
    if job == "simulation":
        seconds, relation = best_of(lambda: nfa.compute_relation(*automata))
        return seconds, sum(map(sum, relation.to_matrix()))
    if job == "minimize":
        seconds, dfa = best_of(lambda: nfa.minimize(*automata, {"algorithm": "hopcroft"}))
    else:
        seconds, dfa = best_of(lambda: nfa.determinize(*automata))
    return seconds, dfa.num_of_states()


def fado(job, path):
    from FAdo import reex

    with open(path, encoding="utf-8") as file:
        expression = reex.str2regexp(file.read().strip())
    seconds, nfa = best_of(expression.nfaGlushkov if job == "glushkov" else expression.nfaPD)
    return seconds, nfa.countTransitions()


def main():
    job, *paths = sys.argv[1:]
    print(*(fado(job, *paths) if job in ("glushkov", "antimirov") else mata(job, paths)))


# FAdo recurses on the depth of the expression.
sys.setrecursionlimit(1_000_000)
threading.stack_size(512 << 20)
with ThreadPoolExecutor() as pool:
    pool.submit(main).result()
