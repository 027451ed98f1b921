"""What several of R's samplers have in common."""

from collections.abc import Iterator, Sequence

from rnglab.errors import StalledError
from rnglab.generators.protocol import MAX_TRIES

MAX_R_INTEGER = 2**31 - 1


def tries(what: str) -> Iterator[int]:
    """The passes of a rejection loop. Running out of them is an error."""
    yield from range(MAX_TRIES)
    raise StalledError(f"{what} rejected {MAX_TRIES} candidates in a row; the generator is stuck")


def polynomial(coefficients: Sequence[float], x: float) -> float:
    """Horner's rule, with the constant term first.

    >>> polynomial([1, 2, 3], 10)
    321.0
    """
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total
