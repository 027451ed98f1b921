from rnglab import Generator


def cdf(x: float) -> float:
    raise NotImplementedError


def sample(rng: Generator) -> float:
    """One value, by inversion."""
    raise NotImplementedError
