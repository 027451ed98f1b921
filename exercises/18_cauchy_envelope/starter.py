from rnglab import Generator


def cauchy(alpha: float, rng: Generator) -> float:
    """One Cauchy value of scale alpha, by inversion."""
    raise NotImplementedError


BEST_ALPHA = ...
BEST_K = ...
ACCEPTANCE = ...  # the share of candidates accepted with those two


def normal(rng: Generator) -> float:
    """One standard normal, by rejection from the Cauchy."""
    raise NotImplementedError
