"""What ends a reference interpreter's run early."""

from collections.abc import Iterator

from generator.program import Unusable


class Failure(Exception):
    """A run-time error of the program."""


def steps(limit: int = 3_000_000) -> Iterator[int]:
    yield from range(limit)
    raise Unusable("it runs too long")
