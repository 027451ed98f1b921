"""`estimate_mean` on PCG64, against NumPy's draw, mean and standard deviation."""

import numpy as np

from rnglab.distributions import Exponential, Normal, Uniform
from rnglab.estimators import estimate_mean
from rnglab.generators import PCG64
from tests.benchmarks.harness import Case

RNG, PEER = PCG64(seed=1), np.random.default_rng(1)


def mean_of(name, dist, draw):
    def peer(n):
        values = draw(n)
        return values.mean(), values.std(ddof=1)

    return Case(f"estimate_mean, {name}", lambda n: estimate_mean(dist, RNG, n), peer, "NumPy", 1.0)


CASES = [
    mean_of("Uniform", Uniform(), PEER.random),
    mean_of("Exponential", Exponential(rate=1), lambda n: PEER.exponential(1, n)),
    mean_of("Normal", Normal(), lambda n: PEER.normal(0, 1, n)),
]
