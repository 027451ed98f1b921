from rnglab import Generator


def exponential(mean: float, rng: Generator) -> float:
    """One exponential value with this mean, by inversion."""
    raise NotImplementedError


# `from rnglab.compat import R`, and then `R(361).uniform()`, gives R's uniforms.
MEAN_FROM_R = ...  # part (c), to at least five decimals
