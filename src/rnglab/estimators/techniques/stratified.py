"""Stratified sampling: cut [0, 1) into k equal strata, and put one point in each.

Chance can no longer crowd one part of the range, so only the variation inside the strata is left.
With several variables each axis is cut, and the strata are matched up at random. That is a Latin
hypercube, which removes whatever varies with one variable at a time.

>>> from rnglab.estimators import estimate_integral
>>> from rnglab.generators import PCG64
>>> estimate_integral(np.exp, (0, 1), PCG64(1), 10_000, using=Stratified(10))
1.7184 (95% interval 1.7173 to 1.7194; stratified, student, n = 10,000, gain 84)
"""

import math

import numpy as np
from attrs import field, frozen

from rnglab.estimators._inputs import Floats
from rnglab.estimators.techniques.pattern import Pattern, optional_size, permutations
from rnglab.generators import Generator


@frozen
class Stratified(Pattern):
    """One draw from each of `strata` equally likely strata: by default about √n of them."""

    name = "stratified"

    strata: int | None = field(default=None, converter=optional_size)

    def size(self, n: int, most: int) -> int:
        return self.strata or min(math.isqrt(n), most)

    def points(self, rng: Generator, replicates: int, size: int, dimension: int) -> Floats:
        in_order = np.broadcast_to(np.arange(size), (replicates, size))
        shuffled = [permutations(rng, replicates, size) for _ in range(dimension - 1)]
        stratum = np.stack([in_order, *shuffled], axis=2)
        within = rng.uniforms(stratum.size).reshape(stratum.shape)
        return np.asarray((stratum + within) / size)
