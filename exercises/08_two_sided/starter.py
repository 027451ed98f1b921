from collections.abc import Callable

from rnglab import Generator


def two_sided(pmf: Callable[[int], float], p: float, rng: Generator) -> int:
    """A random index i, with probability pmf(i). p is the total of pmf(i) over i >= 0."""
    raise NotImplementedError
