"""Scrambled Halton points: quasi-Monte Carlo by writing numbers backwards.

Count 0, 1, 2, ... in base b and mirror the digits about the point. In base 2 that gives 0, 1/2,
1/4, 3/4, 1/8, ...: each falls in a widest gap. Every axis takes its own prime base, so that no two
move in step. For a smooth function the error then falls nearly as 1/n, not 1/√n.

To scramble, relabel the digits in each place by a random permutation, and fill the places that
the count never reaches with a uniform. The points stay even, and each one becomes uniform.

>>> from rnglab.estimators import estimate_integral
>>> from rnglab.generators import PCG64
>>> estimate_integral(np.hypot, [(0, 1), (0, 1)], PCG64(1), 2**14, using=ScrambledHalton())
0.76515 (95% interval 0.76489 to 0.76541; halton, student, n = 16,384, gain 310)
"""

import math
from itertools import count, islice

import numpy as np
from attrs import frozen

from rnglab.estimators._inputs import Floats
from rnglab.estimators.techniques.pattern import QuasiPattern, permutations
from rnglab.generators import Generator


@frozen
class ScrambledHalton(QuasiPattern):
    """Replicates of the first `length` Halton points: by default, 32 replicates."""

    name = "halton"

    def points(self, rng: Generator, replicates: int, size: int, dimension: int) -> Floats:
        self._check_dimension(dimension)
        return np.stack([_axis(rng, replicates, size, b) for b in _primes(dimension)], axis=2)


def _axis(rng: Generator, replicates: int, size: int, b: int) -> Floats:
    rest, x, place = np.arange(size), np.zeros((replicates, size)), 1.0
    while rest.any():
        rest, digit = np.divmod(rest, b)
        place /= b
        x += permutations(rng, replicates, b)[:, digit] * place
    return x + rng.uniforms(x.size).reshape(x.shape) * place


def _primes(k: int) -> list[int]:
    primes = (n for n in count(2) if all(n % d for d in range(2, math.isqrt(n) + 1)))
    return list(islice(primes, k))
