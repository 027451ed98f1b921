from rnglab import Generator


def uniform(a: float, b: float, rng: Generator) -> float:
    """One value, uniform between a and b."""
    raise NotImplementedError


MEAN = ...  # of the uniform law between 4 and 10
VARIANCE = ...  # of the same
