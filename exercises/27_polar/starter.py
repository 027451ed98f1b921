from rnglab import Generator


def polar(rng: Generator) -> tuple[float, float]:
    """Two independent standard normals, with no trigonometry."""
    raise NotImplementedError


ACCEPTANCE = ...  # the share of points accepted
