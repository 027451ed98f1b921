"""The Poisson, by algorithm PD of Ahrens and Dieter (1982).

A mean below 10 is inverted by searching up the cdf. A larger one starts from a normal, rounded
down. Where that gives a count too often, it thins the draws. The mass that this loses belongs
to the counts that come too seldom, and is put back there by rejection from a Laplace hat.

Key: mu is the mean, s = sqrt(mu), and k a count. The decimal constants are those of the paper.

>>> from rnglab.compat import R
>>> poisson(R(1), 4), poisson(R(1), 1000)
(3, 980)
"""

import math

from rnglab.compat.r._shared import polynomial, tries
from rnglab.compat.r.exponential import exponential
from rnglab.compat.r.normal import normal
from rnglab.generators import Generator

LAST_SEARCHED = 35  # for mu < 10, a larger count has a chance under 2e-10
ROOT_TWO_PI = math.sqrt(2 * math.pi)
# (log(1 + v) - v) / v**2, for |v| <= 1/4
LOG_SERIES = (-0.5, 0.3333333, -0.2500068, 0.2000118, -0.1661269, 0.1421878, -0.1384794, 0.125006)


def poisson(rng: Generator, mu: float) -> int:
    if mu == 0:
        return 0
    if mu < 10:
        return _search(rng, mu)
    k = math.floor(mu + math.sqrt(mu) * normal(rng))
    never_too_often = k >= math.floor(mu - 1.1484)
    if never_too_often or (k >= 0 and _survives_thinning(k, rng.uniform(), mu)):
        return k
    return _from_the_hat(rng, mu)


def _search(rng: Generator, mu: float) -> int:
    for _ in tries("rpois"):
        u, k = rng.uniform(), 0
        cdf = pmf = math.exp(-mu)
        while u > cdf and k < LAST_SEARCHED:
            k += 1
            pmf *= mu / k
            cdf += pmf
        if u <= cdf:
            break
    return k


def _survives_thinning(k: int, u: float, mu: float) -> bool:
    squeezed = 6 * mu * mu * u >= (mu - k) ** 3  # a quick yes, with no logarithm
    return squeezed or (1 - u) * _rounded_normal_pmf(k, mu) <= _poisson_pmf(k, mu)


def _from_the_hat(rng: Generator, mu: float) -> int:
    for _ in tries("rpois"):
        e, u = exponential(rng), 2 * rng.uniform() - 1
        t = 1.8 + math.copysign(e, u)
        k = math.floor(mu + math.sqrt(mu) * t)
        hat = 0.1069 / mu * math.exp(-e)
        if t > -0.6744 and abs(u) * hat <= _poisson_pmf(k, mu) - _rounded_normal_pmf(k, mu):
            break
    return k


def _poisson_pmf(k: int, mu: float) -> float:
    """exp(-mu) mu**k / k!, by Stirling's series once k is large."""
    if k < 10:
        return math.exp(-mu) * mu**k / math.factorial(k)
    stirling = 1 / (12 * k) - 4.8 / (12 * k) ** 3
    v = (mu - k) / k
    if abs(v) <= 0.25:  # here the terms of the exact form would cancel
        exponent = k * v * v * polynomial(LOG_SERIES, v)
    else:
        exponent = k * math.log(1 + v) - (mu - k)
    return math.exp(exponent - stirling) / (ROOT_TWO_PI * math.sqrt(k))


def _rounded_normal_pmf(k: int, mu: float) -> float:
    """The normal's area from k to k + 1, as a series about the midpoint."""
    s = math.sqrt(mu)
    z = (0.5 - (mu - k)) / s
    b1 = 1 / (24 * mu)
    b2 = 0.3 * b1 * b1
    b3 = b1 * b2 / 7
    series = (1 - b1 + 3 * b2 - 15 * b3, b1 - 6 * b2 + 45 * b3, b2 - 15 * b3, b3)
    return math.exp(-z * z / 2) / (ROOT_TWO_PI * s) * polynomial(series, z * z)
