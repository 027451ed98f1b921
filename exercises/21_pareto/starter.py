from rnglab import Generator


def pareto(shape: float, minimum: float, rng: Generator) -> float:
    """One value with cdf 1 - (minimum / x) ** shape, by inversion."""
    raise NotImplementedError


# `from rnglab.compat import R`, and then `R(361).uniform()`, gives R's uniforms.
SUMMARY_FROM_R = ...  # [min, lower quartile, median, mean, upper quartile, max], to three decimals
