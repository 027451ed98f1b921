from rnglab import Generator


def pmf(x: int) -> float:
    raise NotImplementedError


def heads(rng: Generator) -> int:
    """One value of X, by inversion: one uniform, not four."""
    raise NotImplementedError


MEAN = ...  # in theory
VARIANCE = ...  # in theory
MEAN_FROM_R = ...  # of 1,000 draws from `rnglab.compat.R(361)`, to three decimals
