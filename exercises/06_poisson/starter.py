from collections.abc import Callable


def pmf(x: int, rate: float) -> float:
    raise NotImplementedError


def cdf(x: int, rate: float) -> float:
    raise NotImplementedError


def search_up(cdf: Callable[[int], float], u: float) -> int:
    """The smallest of x = 0, 1, 2, ... with cdf(x) >= u."""
    raise NotImplementedError


def poisson(rate: float, u: float) -> int:
    """The same search for the Poisson, keeping p and F up to date as x goes up."""
    raise NotImplementedError


FAILING_RATE = ...  # roughly the rate at which `poisson` stops working in floating point
