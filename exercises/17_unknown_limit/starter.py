from rnglab import Generator

C = ...
MEAN = ...
VARIANCE = ...


def sample(rng: Generator) -> float:
    """One value, by inversion."""
    raise NotImplementedError
