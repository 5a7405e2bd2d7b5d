"""The version of what a pickle holds."""

VERSION = 1


def check_version(version: int) -> None:
    """Refuses what a later release wrote."""
    if version != VERSION:
        raise ValueError(f"this pickle has version {version}; upgrade kleene to read it")
