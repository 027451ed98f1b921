from rnglab import Generator


def box_muller(rng: Generator) -> tuple[float, float]:
    """Two independent standard normals, from two uniforms."""
    raise NotImplementedError


def normal(mean: float, variance: float, rng: Generator) -> float:
    """One normal value. It may throw the second of a pair away."""
    raise NotImplementedError


SHARE = ...  # within two standard deviations, in theory
