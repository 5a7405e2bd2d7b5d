"""Runs the tests of a copy of the standard library, the current folder, for the files named."""

import os
import subprocess
import sys
from pathlib import Path


def tests_of(file: Path) -> list[str]:
    """Those that are named after the module, or after its package."""
    if file.parts[0] == "test":
        return [Path(file.parts[1]).stem] if file.parts[1].startswith("test_") else []
    first = Path(file.parts[0]).stem
    names = {first, first.strip("_"), first + file.stem, f"{first}_{file.stem}", file.stem}
    names |= {"idle"} if first == "idlelib" else set()
    return [path.stem for path in Path("test").glob("test_*") if path.stem[len("test_") :] in names]


def main() -> None:
    for name in sorted({name for file in sys.argv[1:] for name in tests_of(Path(file))}):
        environment = os.environ | {"PYTHONPATH": os.getcwd()}
        command = [sys.executable, "-B", "-m", "test", name]
        result = subprocess.run(command, env=environment, capture_output=True, check=False)
        print(name, "fails" if result.returncode else "passes")


if __name__ == "__main__":
    main()
