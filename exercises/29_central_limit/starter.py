from rnglab import Generator


def sample_mean(n: int, rng: Generator) -> float:
    """The mean of n uniforms."""
    raise NotImplementedError


def deviation(n: int) -> float:
    """The standard deviation of that mean, and so of the normal curve."""
    raise NotImplementedError
