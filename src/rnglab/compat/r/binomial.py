"""The binomial, by algorithms BINV and BTPE of Kachitvichyanukul and Schmeiser (1988).

A mean below 30 is inverted by searching up the pmf. A larger one is drawn by rejection, from an
envelope in four parts that give BTPE its name: a Triangle that lies wholly under the pmf, the
Parallelograms above it, and two Exponential tails. Heights are relative to that at the mode.

Key: n trials, each with chance p = 1 - q; y is a candidate and v the height drawn for it.
The decimal constants are those of the paper.

>>> from rnglab.compat import R
>>> binomial(R(1), 4, 0.6), binomial(R(1), 1459, 0.4)
(3, 584)
"""

import math
import warnings
from bisect import bisect_left

import scipy

from rnglab.compat.r._shared import MAX_R_INTEGER, polynomial, tries
from rnglab.generators import Generator

LAST_SEARCHED = 111  # for a mean below 30, only rounding error leads further
STIRLING_SERIES = (1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188)


def binomial(rng: Generator, n: int, p: float) -> int:
    if n == 0 or p in (0, 1):
        return n if p else 0
    if n >= MAX_R_INTEGER:
        return _invert_upper_tail(rng.uniform(), n, p)
    if p > 0.5:
        return n - binomial(rng, n, 1 - p)
    return _search(rng, n, p) if n * p < 30 else _btpe(rng, n, p)


def _pmf_ratio(y: int, n: int, p: float) -> float:
    """pmf(y) / pmf(y - 1)."""
    odds = p / (1 - p)
    return odds * (n + 1) / y - odds


def _search(rng: Generator, n: int, p: float) -> int:
    for _ in tries("rbinom"):
        u, y, pmf = rng.uniform(), 0, (1 - p) ** n
        while u >= pmf and y < LAST_SEARCHED:
            u, y = u - pmf, y + 1
            pmf *= _pmf_ratio(y, n, p)
        if u < pmf:
            break
    return y


def _btpe(rng: Generator, n: int, p: float) -> int:
    q, peak = 1 - p, n * p + p
    mode = math.floor(peak)
    radius = math.floor(2.195 * math.sqrt(n * p * q) - 4.6 * q) + 0.5
    middle = mode + 0.5
    left, right = middle - radius, middle + radius
    c = 0.134 + 20.5 / (15.3 + mode)  # the height of the parallelograms, and of the tails
    slopes = (peak - left) / (peak - left * p), (right - peak) / (right * q)
    left_rate, right_rate = (slope * (1 + slope / 2) for slope in slopes)

    # The running total of the areas. The triangle has height 1, so its area is its radius.
    with_parallelograms = radius * (1 + 2 * c)
    with_left_tail = with_parallelograms + c / left_rate
    total = with_left_tail + c / right_rate

    for _ in tries("rbinom"):
        u, v = total * rng.uniform(), rng.uniform()
        if u <= radius:
            return int(middle - radius * v + u)
        if u <= with_parallelograms:
            x = left + (u - radius) / c
            v = v * c + 1 - abs(middle - x) / radius
        elif u <= with_left_tail:
            x = left + math.log(v) / left_rate
            v *= (u - with_parallelograms) * left_rate
        else:
            x = right - math.log(v) / right_rate
            v *= (u - with_left_tail) * right_rate
        y = int(x)
        if 0 <= y <= n and 0 < v <= 1 and _is_under_pmf(y, v, mode, n, p):
            break
    return y


def _is_under_pmf(y: int, v: float, mode: int, n: int, p: float) -> bool:
    """Whether v <= pmf(y) / pmf(mode), by the cheapest way that settles it."""
    k, variance = abs(y - mode), n * p * (1 - p)
    if k <= 20 or k >= variance / 2 - 1:
        ratio = math.prod(_pmf_ratio(i + 1, n, p) for i in range(min(y, mode), max(y, mode)))
        return v <= ratio if y >= mode else v * ratio <= 1

    by_normal = _as_r_integer(-k * k) / (2 * variance)
    margin = k / variance * ((k * (k / 3 + 0.625) + 1 / 6) / variance + 0.5)
    if abs(math.log(v) - by_normal) > margin:
        return math.log(v) < by_normal

    by_stirling = (
        (mode + 0.5) * math.log((mode + 1) / (y + 1))
        + (n - mode + 0.5) * math.log((n + 1 - mode) / (n + 1 - y))
        + (y - mode) * math.log((n + 1 - y) * p / ((y + 1) * (1 - p)))
    )
    # The paper adds all four corrections, though those for y should be subtracted. So does R.
    corrections = sum(
        polynomial(STIRLING_SERIES, 1 / z**2) / z
        for z in (mode + 1, n + 1 - mode, y + 1, n + 1 - y)
    )
    return math.log(v) <= by_stirling + corrections


def _as_r_integer(x: int) -> int:
    """x wrapped to 32 bits. R 4.2 lets k * k wrap, and to give its numbers we must follow."""
    wrapped = (x + 2**31) % 2**32 - 2**31
    if wrapped != x:
        warnings.warn(
            "R's rbinom overflows at this size, and accepts too many values far from the mean; "
            "these are R's numbers, and rnglab.Binomial gives the right law",
            stacklevel=1,
        )
    return wrapped


def _invert_upper_tail(u: float, n: int, p: float) -> int:
    """The least y with P(Y > y) <= u, by bisection: R's way when n is past its integers."""

    def passes(y: int) -> bool:
        return bool(scipy.special.betainc(y + 1, n - y, p) <= u)

    return bisect_left(range(n), True, key=passes)
