from rnglab import Generator


def negative_binomial(r: int, p: float, rng: Generator) -> int:
    """The number of failures before the r-th success."""
    raise NotImplementedError


def mean(r: int, p: float) -> float:
    """The exact mean of that number."""
    raise NotImplementedError
