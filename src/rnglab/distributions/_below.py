"""Many calls of `rng.below` at once, with the same results and the same final state."""

import numpy as np

from rnglab.distributions._arrays import Integers
from rnglab.generators import Generator
from rnglab.generators.protocol import MAX_TRIES, modulus_of, stuck


def many_below(rng: Generator, limit: int, n: int) -> Integers:
    """n integers in range(limit), for a limit of at most 2**63."""
    m = modulus_of(rng)
    if type(rng).below is not Generator.below or not 2 <= limit <= m <= 2**64:
        return np.fromiter((rng.below(limit) for _ in range(n)), np.int64, n)
    values, filled = np.empty(n, np.int64), 0
    for _ in range(MAX_TRIES):
        x = rng.ints(n - filled) // np.uint64(m // limit)
        x = x[x < limit]
        values[filled : filled + len(x)] = x
        if (filled := filled + len(x)) == n:
            return values
    raise stuck(rng)
