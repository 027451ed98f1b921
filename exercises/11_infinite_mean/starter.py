from rnglab import Generator


def pmf(y: int) -> float:
    """P(Y = y), for y = 1, 2, 3, ..."""
    raise NotImplementedError


def by_formula(rng: Generator) -> int:
    """One value of Y with no loop. It must work when `rng.uniform()` gives 0."""
    raise NotImplementedError


EXPECTED_PASSES = ...  # a number; float("inf") is allowed
