from collections.abc import Callable

from rnglab import Generator

Sampler = Callable[[Generator], int]
Pmf = Callable[[int], float]


def estimate(sample_x: Sampler, sample_y: Sampler, z: int, n: int, rng: Generator) -> float:
    """An estimate of P(X + Y = z) from n pairs."""
    raise NotImplementedError


def convolve(pmf_x: Pmf, pmf_y: Pmf, z: int) -> float:
    """P(X + Y = z), exactly."""
    raise NotImplementedError


def capped_mean(pmf_z: Pmf, n: int) -> float:
    """The approximation of part (c)."""
    raise NotImplementedError


GAIN = ...  # going from n to n + 1 adds: "P(Z < n)", "P(Z = n)" or "P(Z > n)"
