"""Intervals for a probability, from a count of hits in n independent trials.

>>> proportion_interval(2, 199)
0.010 (95% interval 0.003 to 0.036; wilson, n = 199)
"""

import math
from collections.abc import Iterator

import scipy

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.estimators import _inputs
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.critical import normal_critical

FEW_HITS = 10


def wald(hits: int, n: int, level: float) -> tuple[float, float]:
    """The textbook's share ± z standard errors. It has no width at all when there are no hits."""
    share = hits / n
    reach = normal_critical(level) * math.sqrt(share * (1 - share) / n)
    return max(share - reach, 0.0), min(share + reach, 1.0)


def wilson(hits: int, n: int, level: float) -> tuple[float, float]:
    """Every p within z of its *own* standard errors: the roots of (hits − np)² = z² np(1 − p)."""
    z = normal_critical(level)
    centre = (hits + z * z / 2) / (n + z * z)
    reach = z * math.sqrt(hits * (n - hits) / n + z * z / 4) / (n + z * z)
    return centre - reach if hits > 0 else 0.0, centre + reach if hits < n else 1.0


def clopper_pearson(hits: int, n: int, level: float) -> tuple[float, float]:
    """Every p under which the count is in neither binomial tail. It never covers too seldom."""
    tail = (1 - level) / 2  # a binomial tail, as a function of p, is an incomplete beta function
    low = scipy.special.betaincinv(hits, n - hits + 1, tail) if hits > 0 else 0.0
    high = scipy.special.betainccinv(hits + 1, n - hits, tail) if hits < n else 1.0
    return float(low), float(high)


METHODS = {"wilson": wilson, "wald": wald, "clopper-pearson": clopper_pearson}


def proportion_interval(
    hits: int, n: int, *, level: float = 0.95, method: str = "wilson"
) -> Estimate:
    """The probability of a hit, by the method "wilson", "wald" or "clopper-pearson"."""
    level, method = _inputs.level(level), _inputs.method_name(method, METHODS)
    hits = check.integer(hits, "hits", low=0)
    n = check.integer(n, "n", low=1, high=check.LARGEST_EXACT_FLOAT)
    if hits > n:
        raise InputError(f"hits is {hits:,}, more than the n of {n:,} trials; give the hits first")
    share = hits / n
    low, high = METHODS[method](hits, n, level)
    error = math.sqrt(share * (1 - share) / n)
    return Estimate(share, error, low, high, level, n, method, tuple(_doubts(hits, n, method)))


def rarer_outcome(hits: int, n: int) -> tuple[int, str]:
    """How often the rarer of hit and miss came up, as a number and in words."""
    count, one, many = (hits, "hit", "hits") if 2 * hits <= n else (n - hits, "miss", "misses")
    words = f"only {count} {one if count == 1 else many}" if count else f"no {many}"
    return count, f"{words} in {n:,}"


def _doubts(hits: int, n: int, method: str) -> Iterator[str]:
    count, words = rarer_outcome(hits, n)
    if method == "wald" and count < FEW_HITS:
        yield f"{words}, too few for Wald's interval to be trusted; use method='wilson'"
    elif count == 0:
        yield f"{words}, so the interval is only a bound, and the standard error of 0 means nothing"
    elif method == "wilson" and count == 1:
        yield f"{words}, where Wilson's interval can fall short; use method='clopper-pearson'"
