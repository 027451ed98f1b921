from collections.abc import Callable

from rnglab import Generator

PLAIN_VARIANCE = ...  # of exp(U)


def replicate(f: Callable[[float], float], rng: Generator) -> float:
    """One unbiased estimate of the integral of f from 0 to 1, by any method."""
    raise NotImplementedError
