"""Two patterns for the example of `kleene scan`."""

import re

TAGS = re.compile(r"(\w+,?)*$")


def tags(line: str) -> list[str]:
    """The words of a line such as `red,green`."""
    line = re.sub(r"\s+$", "", line)
    return line.split(",") if TAGS.match(line) else []
