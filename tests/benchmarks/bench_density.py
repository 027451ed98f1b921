"""A law given only by its pdf, against SciPy's fastest numerical inversion."""

import math
from types import SimpleNamespace

import numpy as np
from scipy.stats.sampling import NumericalInversePolynomial

from rnglab.distributions import Density
from rnglab.generators import PCG64
from tests.benchmarks.harness import Case


def case(name, pdf, support, target=None):
    ours, rng = Density(pdf, support), PCG64(seed=1)
    peer = NumericalInversePolynomial(
        SimpleNamespace(pdf=pdf), domain=support, random_state=np.random.default_rng(1)
    )
    return Case(name, lambda n: ours.sample(rng, n), peer.rvs, "SciPy PINV", target)


CASES = [
    case("Density of exercise 17", lambda x: 3 / (1 + x) ** 3, (0, math.sqrt(3) - 1), target=1.0),
    case("Density of a Cauchy", lambda x: 1 / (math.pi * (1 + x * x)), (-math.inf, math.inf)),
]
