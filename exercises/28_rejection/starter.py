from collections.abc import Callable

from rnglab import Generator

Pdf = Callable[[float], float]


def rejection(
    f: Pdf, g: Pdf, propose: Callable[[Generator], float], c: float, rng: Generator
) -> tuple[float, int]:
    """One value from f, and the number of trials that it took. `propose(rng)` draws from g."""
    raise NotImplementedError


LAW_OF_TRIALS = ...  # "binomial", "geometric" or "poisson"
IF_C_IS_TOO_SMALL = ...  # "slower", "wrong law" or "never ends"
