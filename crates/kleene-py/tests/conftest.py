import itertools
import random

import pytest

LETTERS = "abc"
WORDS = ["".join(word) for size in range(6) for word in itertools.product(LETTERS, repeat=size)]


def random_pattern(chance, depth=3):
    if depth == 0:
        return chance.choice(["a", "b", "c", "[ab]", "[^a]", ".", "", r"\w"])
    left, right = (random_pattern(chance, chance.randrange(depth)) for _ in range(2))
    shapes = [f"{left}{right}"] * 3 + [f"(?:{left}|{right})"] * 2
    shapes += [f"({left})*", f"(?:{left})+?{right}", f"(?:{left}){{1,2}}", f"(?!{left}c){right}"]
    return chance.choice(shapes)


@pytest.fixture
def patterns():
    chance = random.Random(1)
    return [random_pattern(chance) for _ in range(120)]


@pytest.fixture
def words():
    """Every word over abc of up to five letters, by length and then by letter."""
    return WORDS
