import math

from rnglab import Generator


def phi(x: float) -> float:
    """The standard normal cdf."""
    return math.erfc(-x / math.sqrt(2)) / 2


def inverse_phi(u: float) -> float:
    """The x with phi(x) = u, to within 1e-6."""
    raise NotImplementedError


def normal(rng: Generator) -> float:
    raise NotImplementedError


SHARE = ...  # P(-1 < X < 1), in theory
