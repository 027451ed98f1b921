"""The spectral test (Coveyou and MacPherson, 1967): how far apart are an LCG's planes?

Take `dim` successive outputs as a point. Apart from a constant, X[n + k] = a**k X[n] mod m.
So if whole numbers s satisfy

    s[0] + s[1] a + s[2] a² + ... = 0 mod m,

then s[0] U[n] + s[1] U[n + 1] + ... is a whole number, plus a constant, at every point: all
lie on parallel planes, 1 / |s| apart. Such vectors s form a lattice. Its shortest, of length
nu, gives the widest empty slabs, and so the worst view of the generator.

>>> randu = spectral_test(LCG(a=65539, m=2**31), dim=3)
>>> randu.nu_squared, randu.vector, randu.planes
(118, (9, -6, 1), 15)

The points are those of all m states. With c = 0, m = 2**e and a mod 8 = 5, one seed visits a
quarter of them, and tables test that quarter: to match them, test LCG(a=a, m=m // 4).
"""

import math

from attrs import frozen

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.generators.lcg import LCG
from rnglab.generators.theory.lattice import Vector, dot, reduced, shortest_vectors
from rnglab.generators.theory.recurrence import Recurrence

MAX_BITS = 256  # of the modulus
# Hermite's constants, raised to the dimension: no lattice has nu**(2 dim) > HERMITE[dim] * m².
HERMITE = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}


@frozen
class SpectralResult:
    """The widest-spaced planes that hold all the points.

    `vector` stands at right angles to them, and `nu_squared` is its squared length. `planes` of
    them cross the unit cube, `spacing` apart. `merit` is the least spacing that any lattice of
    m points could have, over this one's: 1 is perfect, and the best multipliers reach about 0.7
    in all dimensions at once.
    """

    dim: int
    nu_squared: int
    vector: Vector
    planes: int
    spacing: float
    merit: float


def spectral_test(lcg: LCG, dim: int) -> SpectralResult:
    """The exact test in 2 to 8 dimensions, for m up to 2**256."""
    rule, dim = _within_limit(lcg), check.integer(dim, "dim", 2, 8)
    a, m = rule.a, rule.m
    basis = [[m] + [0] * (dim - 1)]
    basis += [[-pow(a, k, m)] + [int(j == k) for j in range(1, dim)] for k in range(1, dim)]
    s = min(shortest_vectors(basis), key=lambda s: _count_planes(rule, s))
    nu = math.sqrt(dot(s, s))
    best_nu = HERMITE[dim] ** (0.5 / dim) * m ** (1 / dim)
    return SpectralResult(dim, dot(s, s), s, _count_planes(rule, s), 1 / nu, nu / best_nu)


def pair_lattice(lcg: LCG, about: int) -> tuple[int, list[tuple[int, int]]]:
    """A magnified corner of the pairs (x, a x mod m): its side, and `about` so many points."""
    rule = _within_limit(lcg)
    u, v = reduced([[1, rule.a], [0, rule.m]])
    # Each point has an area of m to itself; but a bad multiplier crowds them along u.
    side = min(rule.m, math.isqrt(about * rule.m), about * math.isqrt(dot(u, u)) // 4)
    # By Cramer's rule, a point (x, y) is (x v[1] - y v[0]) / m times u, give or take the sign.
    reach_u, reach_v = (side * (abs(w[0]) + abs(w[1])) // rule.m + 1 for w in (v, u))
    points = (
        (i * u[0] + j * v[0], i * u[1] + j * v[1])
        for i in range(-reach_u, reach_u + 1)
        for j in range(-reach_v, reach_v + 1)
    )
    return side, [point for point in points if min(point) >= 0 and max(point) < side]


def _count_planes(rule: Recurrence, s: Vector) -> int:
    """How many values s·X can take within the cube. All of them are equal mod m."""
    m, residue = rule.m, dot(s, [rule.after(k, 0) for k in range(len(s))])
    lowest, highest = (m - 1) * sum(k for k in s if k < 0), (m - 1) * sum(k for k in s if k > 0)
    return (highest - residue) // m - (lowest - 1 - residue) // m


def _within_limit(lcg: LCG) -> Recurrence:
    rule = Recurrence.of(lcg)
    if rule.m > 2**MAX_BITS:
        raise InputError(f"m has {rule.m.bit_length()} bits; lattices take m up to 2**{MAX_BITS}")
    return rule
