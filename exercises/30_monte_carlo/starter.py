from collections.abc import Callable

from rnglab import Generator


def integrate(f: Callable[..., float], k: int, n: int, rng: Generator) -> tuple[float, float]:
    """The integral of f(x1, ..., xk) over the unit cube from n points, and its standard error."""
    raise NotImplementedError


DRAWS_FACTOR = ...  # for a tenth of the error, multiply n by this
RATE_DEPENDS_ON_K = ...  # True or False
