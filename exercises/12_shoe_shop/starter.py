from rnglab import Generator

LAW_OF_N = ...  # "binomial", "exponential", "geometric" or "poisson"
LAW_OF_X = ...  # one of the same four


def customers(rng: Generator) -> int:
    """One value of N."""
    raise NotImplementedError


def rejected(rng: Generator) -> int:
    """One value of X."""
    raise NotImplementedError


def total_rejected(rng: Generator) -> int:
    """One value of Y."""
    raise NotImplementedError


CHANCE_OF_NONE = ...  # P(Y = 0), exactly
