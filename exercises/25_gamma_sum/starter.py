from rnglab import Generator


def gamma(shape: int, scale: float, rng: Generator) -> float:
    """One gamma value, as a sum of exponentials."""
    raise NotImplementedError


CHANCE = ...  # P(Y <= 30) for shape 3 and scale 5, exact or from a long simulation
