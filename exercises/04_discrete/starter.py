from rnglab import Generator


def cdf(x: float) -> float:
    """P(X <= x), for any real x."""
    raise NotImplementedError


def sample(rng: Generator) -> int:
    """One value of X, from one call of `rng.uniform()`."""
    raise NotImplementedError


MEAN = ...  # the exact mean of X
