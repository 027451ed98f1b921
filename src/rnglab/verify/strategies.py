"""Hypothesis strategies, for properties of generators and samplers.

A property holds for every input; Hypothesis looks for one where it does not, and shrinks it.

>>> from hypothesis import given, settings
>>> @settings(database=None)
... @given(distributions(), shrinkable_generators())
... def stays_in_the_support(dist, rng):
...     low, high = dist.support()
...     assert low <= dist.sample(rng) <= high
>>> stays_in_the_support()
"""

import math
import sys
from typing import Any

from hypothesis import strategies as st

from rnglab import _checks as check
from rnglab import distributions as d
from rnglab.generators import GENERATORS, LCG, Generator
from rnglab.generators.protocol import ALMOST_ONE
from rnglab.generators.theory.arithmetic import multiplier_gap
from rnglab.verify.samplers.inputs import EDGES
from rnglab.verify.samplers.script import Script

__all__ = [
    "lcg_parameters",
    "lcgs",
    "generators",
    "uniforms",
    "shrinkable_generators",
    "probability_vectors",
    "distributions",
]

SOUND = ("pcg64", "pcg32", "xoshiro256starstar", "splitmix64", "philox", "mrg32k3a", "mt19937")


def lcg_parameters(
    *, full_period: bool = False, max_modulus: int = 2**16
) -> st.SearchStrategy[dict[str, int]]:
    """Mappings of `a`, `c`, `m` and `seed`, ready for `LCG(**parameters)`."""
    largest = check.integer(max_modulus, "max_modulus", low=2, high=2**64)
    moduli = st.integers(2, largest)
    if not full_period:
        return moduli.flatmap(lambda m: _with(m, a=st.integers(0, m - 1), c=st.integers(0, m - 1)))
    # Most moduli have no repeated prime, and then allow only a = 1.
    powers = [p**e for p in (2, 3, 5, 6, 10) for e in range(2, 65) if p**e <= largest]
    return (moduli | st.sampled_from(sorted(powers) or [2])).flatmap(_of_full_period)


def _of_full_period(m: int) -> st.SearchStrategy[dict[str, int]]:
    """Hull and Dobell: c is prime to m, and a − 1 has every prime of m, and 4 if m has."""
    step = multiplier_gap(m)

    def prime_to_m(c: int) -> int:
        return next(k for k in range(c, m) if math.gcd(k, m) == 1)  # m − 1 always is

    a = st.integers(0, m // step - 1).map(lambda k: 1 + k * step)
    return _with(m, a=a, c=st.integers(1, m - 1).map(prime_to_m))


def _with(
    m: int, a: st.SearchStrategy[int], c: st.SearchStrategy[int]
) -> st.SearchStrategy[dict[str, int]]:
    return st.builds(dict, a=a, c=c, m=st.just(m), seed=st.integers(0, m - 1))


def lcgs(*, full_period: bool = False, max_modulus: int = 2**16) -> st.SearchStrategy[LCG]:
    """The generators that `lcg_parameters` describes."""
    parameters = lcg_parameters(full_period=full_period, max_modulus=max_modulus)
    return parameters.map(lambda p: LCG(**p))


def generators() -> st.SearchStrategy[Generator]:
    """Seeded generators of the modern kinds, which are fit for simulation."""
    seeds = st.integers(1, 2**31)
    return st.one_of([seeds.map(GENERATORS[name].make) for name in SOUND])


def uniforms() -> st.SearchStrategy[float]:
    """Values that `rng.uniform()` can give, many of them at or near 0, 1/2 and 1."""
    anywhere = st.integers(0, 2**53 - 1).map(lambda k: k / 2**53)
    sixty_fourths = st.integers(0, 63).map(lambda k: k / 64)
    near_one = anywhere.map(lambda u: ALMOST_ONE - u)
    return st.one_of(st.sampled_from(EDGES), sixty_fourths, anywhere, near_one)


def shrinkable_generators(*, max_size: int = 10) -> st.SearchStrategy[Generator]:
    """Generators that start with up to `max_size` of `uniforms()`, and then go on at random.

    A failure shrinks to a few plain uniforms, which the generator's `repr` shows.
    """
    chosen = st.lists(uniforms(), min_size=1, max_size=check.integer(max_size, "max_size", low=1))
    return st.builds(Script, chosen, seed=st.integers(0, 2**32), limit=st.just(sys.maxsize))


def probability_vectors(*, min_size: int = 1, max_size: int = 10) -> st.SearchStrategy[list[float]]:
    """Lists that sum to 1 within rounding, with zeros and tiny entries among them."""
    least = check.integer(min_size, "min_size", low=1)
    most = check.integer(max_size, "max_size", low=least)
    weight = st.integers(0, 10) | st.floats(1e-12, 1)

    def normalised(weights: list[float]) -> list[float]:
        weights = weights if any(weights) else [1, *weights[1:]]
        total = math.fsum(weights)
        return [w / total for w in weights]

    return st.lists(weight, min_size=least, max_size=most).map(normalised)


def distributions(*names: str) -> st.SearchStrategy[Any]:
    """Members of the named families, or of all, with valid parameters of moderate size."""
    known = _families()
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f"a family is named by a string, such as 'gamma', not {name!r}")
        if name.lower() not in known:
            raise check.unknown("family", name, known)
    return st.one_of([known[name.lower()] for name in names or known])


def _families() -> dict[str, st.SearchStrategy[Any]]:
    place, size, shape = st.floats(-1e3, 1e3), st.floats(1e-3, 1e3), st.floats(0.2, 100)
    chance, fair_chance = st.floats(0, 1), st.floats(1e-3, 1)
    count, whole = st.integers(0, 1000), st.integers(-1000, 1000)

    def triangular(low: float, width: float, share: float) -> d.Triangular:
        return d.Triangular(low, low + share * width, low + width)

    def hypergeometric(good: int, bad: int, share: float) -> d.Hypergeometric:
        return d.Hypergeometric(good, bad, round(share * (good + bad)))

    return {
        "uniform": st.builds(lambda low, width: d.Uniform(low, low + width), place, size),
        "exponential": st.builds(d.Exponential, rate=size),
        "erlang": st.builds(d.Erlang, st.integers(1, 50), rate=size),
        "gamma": st.builds(d.Gamma, shape, rate=size),
        "chisquared": st.builds(d.ChiSquared, shape),
        "normal": st.builds(d.Normal, place, sigma=size),
        "lognormal": st.builds(d.LogNormal, st.floats(-10, 10), sigma=st.floats(1e-3, 5)),
        "laplace": st.builds(d.Laplace, place, size),
        "logistic": st.builds(d.Logistic, place, size),
        "cauchy": st.builds(d.Cauchy, place, size),
        "pareto": st.builds(d.Pareto, shape, size),
        "beta": st.builds(d.Beta, shape, shape),
        "weibull": st.builds(d.Weibull, shape, size),
        "triangular": st.builds(triangular, place, size, chance),
        "studentt": st.builds(d.StudentT, shape),
        "bernoulli": st.builds(d.Bernoulli, chance),
        "binomial": st.builds(d.Binomial, count, chance),
        "poisson": st.builds(d.Poisson, st.floats(0, 1e3)),
        "geometric": st.builds(d.Geometric, fair_chance),
        "negativebinomial": st.builds(d.NegativeBinomial, shape, fair_chance),
        "hypergeometric": st.builds(hypergeometric, count, count, chance),
        "discreteuniform": st.builds(lambda low, k: d.DiscreteUniform(low, low + k), whole, count),
    }
