"""Special functions that keep their digits when a parameter is huge.

The log of a Poisson probability is k·log(m) − m − log(k!). For k near 10¹², those terms are near
10¹³ and cancel to about −15, so that few digits survive. Loader (2000) regroups them into two
small terms, `stirling_error` and `deviance`, and nothing large is left to cancel.
"""

import math
from typing import Any

import numpy as np
import scipy

from rnglab.distributions._arrays import Floats
from rnglab.distributions._search import smallest_float

LARGE_SHAPE = 1e5  # beyond it, SciPy's incomplete gamma function loses digits in the lower tail


def stirling_error(k: Any) -> Any:
    """log(k!) less Stirling's approximation of it, for k > 0."""
    k = np.asarray(k, dtype=np.float64)
    direct = scipy.special.gammaln(k + 1) - (k + 0.5) * np.log(k) + k - math.log(2 * math.pi) / 2
    series = np.polyval([1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12], 1 / (k * k)) / k
    return np.where(k < 16, direct, series)


def deviance(k: Any, m: Any) -> Any:
    """k·log(k/m) + m − k, which is near 0 when k is near m."""
    v = (k - m) / np.add(k, m)  # log(k/m) = 2(v + v³/3 + v⁵/5 + ...)
    series = (k - m) * v + 2 * k * v**3 * np.polyval(1 / np.arange(19, 2, -2), v * v)
    ratio = np.divide(k, m)
    log_ratio = np.where((ratio > 1e-300) & (ratio < 1e300), np.log(ratio), np.log(k) - np.log(m))
    return np.where(abs(v) < 0.1, series, k * log_ratio + m - k)


def log_poisson(k: Any, m: Any) -> Any:
    """log(mᵏ·exp(−m)/k!), for any real k ≥ 0."""
    body = -stirling_error(k) - deviance(k, m) - np.log(2 * math.pi * k) / 2
    return np.where((k == 0) | (m == math.inf), -m, body)


def log_binomial(k: Any, j: Any, p: Any, q: Any) -> Any:
    """The log of the chance of k successes and j failures, in any order, where q = 1 − p.

    Two Poisson counts, given their total, are binomial.
    """
    n = k + j
    return log_poisson(k, n * p) + log_poisson(j, n * q) - log_poisson(n, n)


def gamma_below(a: Any, x: Any) -> Any:
    """P(G ≤ x), for a gamma variable G of shape a and rate 1."""
    return _gamma_tail(scipy.special.gammainc, -1, a, x)


def gamma_above(a: Any, x: Any) -> Any:
    """P(G > x)."""
    return _gamma_tail(scipy.special.gammaincc, +1, a, x)


def _gamma_tail(ordinary: Any, side: int, a: Any, x: Any) -> Any:
    """For a large shape, a normal tail with Temme's correction (1979)."""
    if np.all(a <= LARGE_SHAPE):
        return ordinary(a, x)
    d = deviance(a, np.clip(x, a / 2, 2 * a))  # beyond those ends the tails are 0 and 1
    z = np.sign(x - a) * np.sqrt(2 * d)
    eta = z / np.sqrt(a)
    c0 = np.polyval([1 / 25515, -139 / 777600, 1 / 2835, 1 / 864, -2 / 135, 1 / 12, -1 / 3], eta)
    c1 = np.polyval([1 / 378, -1 / 288, -1 / 540], eta)
    correction = np.exp(-d) / np.sqrt(2 * math.pi * a) * (c0 + c1 / a)
    tail = np.maximum(scipy.special.ndtr(-side * z) + side * correction, 0.0)
    return np.where(a > LARGE_SHAPE, tail, ordinary(np.minimum(a, LARGE_SHAPE), x))


def confirmed(law: Any, guess: Any, below: Floats, above: Floats) -> Any:
    """The x with these areas on its two sides: the guess if the cdf bears it out, else a search.

    SciPy's inverse functions are quick, but far out for a few parameters, such as Beta(1000, 1e9).
    """

    def passes(x: Floats, i: Any = ...) -> Any:
        return np.where(below[i] < 0.5, law.cdf(x) >= below[i], law.sf(x) <= above[i])

    slack = 1e-12 * abs(guess) + 1e-307
    wrong = np.flatnonzero(passes(guess - slack) | ~passes(guess + slack))
    low, high = (np.full(len(wrong), end) for end in law.support())
    guess[wrong] = smallest_float(lambda x: passes(x, wrong), low, high)
    return guess
