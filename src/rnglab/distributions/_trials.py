"""The loop that the rejection-based families share."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rnglab.distributions._arrays import Floats
from rnglab.errors import StalledError
from rnglab.generators import Generator

MAX_FAILURES = 1000  # in a row, where every method here accepts more than 3 trials in 4


def accepted(trial: Callable[..., tuple[Any, Any]], width: int, rng: Generator, n: int) -> Floats:
    """The first n candidates that are accepted.

    `trial` takes `width` uniforms, as one array each, and gives the candidates and their verdicts.
    Each round runs only as many trials as there are values missing, so it never takes a uniform
    that a loop over single values would have left in the generator.
    """
    rounds: list[Floats] = []
    missing, failures = n, 0
    while missing or not rounds:
        u = rng.uniforms(width * missing).reshape(missing, width)
        with np.errstate(all="ignore"):  # a candidate that is NaN or infinite gets rejected
            candidates, verdicts = trial(*u.T)
        rounds.append(candidates.compress(verdicts, axis=0))
        failures = 0 if len(rounds[-1]) else failures + missing
        missing -= len(rounds[-1])
        if failures >= MAX_FAILURES:
            raise StalledError(
                f"{failures:,} trials in a row were rejected, where most should be accepted; "
                f"{rng!r:.80} is stuck or has a very short cycle, so try another seed or generator"
            )
    return np.concatenate(rounds)
