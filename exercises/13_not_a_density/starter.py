from rnglab import Generator

AREA = ...  # under the function as printed
CONSTANT = ...  # what should stand in place of the 2


def cdf(x: float) -> float:
    """The cdf of the mended density, for any real x."""
    raise NotImplementedError


def sample(rng: Generator) -> float:
    """One value, by inversion."""
    raise NotImplementedError
