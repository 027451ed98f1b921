"""Do the values fall where the law says?

Cut the line at the law's quantiles. The number of n values between two cuts is binomial, so
every stretch has an exact test, in the far tails as in the body. A family of k tests shares
its false-alarm rate equally (Bonferroni), which is safe however the tests overlap.

>>> from rnglab.verify.samplers.target import as_target
>>> print(misfit(np.repeat([0.0, 1.0], [400, 600]), as_target({0: 0.5, 1: 0.5})))
the value 0 makes up 40% of 1,000 draws, where the law gives 50%
"""

import math

import numpy as np
import scipy
from attrs import frozen
from numpy.typing import NDArray

from rnglab.verify.samplers.table import Floats
from rnglab.verify.samplers.target import CDF_ERROR, TINY, Target, blur

ALARM = 1.5e-4  # the false-alarm rate of each of the four families below
GRAIN = 1e-4  # the mass that rounding may gather at one value
MOST_REPEATED = 500


@frozen
class Misfit:
    """A set of values whose share is not the law's."""

    values: str
    seen: float
    expected: float
    among: str

    def __str__(self) -> str:
        digits = 3
        while digits < 9 and percent(self.seen, digits) == percent(self.expected, digits):
            digits += 1
        verb = "makes" if self.values.startswith("the value ") else "make"
        return (
            f"{self.values} {verb} up {percent(self.seen, digits)} of {self.among}, "
            f"where the law gives {percent(self.expected, digits)}"
        )


def misfit(x: Floats, target: Target) -> Misfit | None:
    """The plainest evidence that the values are not from the law, if there is any."""
    x = np.sort(x)
    return _in_stretches(x, target) or _in_repeats(x, target)


def _in_stretches(x: Floats, target: Target) -> Misfit | None:
    n, cuts = len(x), np.concatenate([[-math.inf], target.cuts, [math.inf]])
    edges, least, most = edges_and_bounds(target.cuts, target)
    counts = np.concatenate([[0], np.searchsorted(x, edges, side="right"), [n]])
    least, most = (np.concatenate([[0], bound, [1]]) for bound in (least, most))

    # A stretch runs from cut i to cut j. The families are in order of how well they read.
    i, j = np.triu_indices(len(cuts), 1)
    cells, tails = j == i + 1, (i == 0) | (j == len(cuts) - 1)
    discrete = len(target.cuts) < 100
    for family in (cells, tails, ~cells) if discrete else (tails, cells, ~cells):
        a, b = i[family], j[family]
        k = counts[b] - counts[a]
        p = np.clip(np.clip(k / n, least[b] - most[a], most[b] - least[a]), 0, 1)
        unlikely = _unlikely(k, n, p, ALARM / max(len(k), 1))
        if len(unlikely):
            # Tell of the largest gap. A tail and its complement tie, and the smaller reads better.
            worst = unlikely[(np.abs(k / n - p) - 1e-8 * p)[unlikely].argmax()]
            low, high = cuts[a[worst]], cuts[b[worst]]
            expected = _between(low, high, target)
            return Misfit(describe(low, high, target), k[worst] / n, expected, f"{n:,} draws")
    return None


def _in_repeats(x: Floats, target: Target) -> Misfit | None:
    """Does one value come too often? Each has a share of the alarm rate equal to its mass."""
    n = len(x)
    values, k = np.unique(x[np.isfinite(x)], return_counts=True)
    top = np.argsort(-k, kind="stable")[: min(MOST_REPEATED, int((k > 1).sum()))]
    values, k = values[top], k[top]
    mass = target.mass_near(values)
    p = np.minimum(mass + GRAIN, 1)
    suspect = scipy.special.bdtrc(k - 1, n, p) < ALARM * p
    if not suspect.any():
        return None
    worst = suspect.argmax()
    value = f"the value {target.show(values[worst])}"
    return Misfit(value, k[worst] / n, round(mass[worst], 9), f"{n:,} draws")


def _unlikely(k: Floats, n: int, p: Floats, alarm: float) -> NDArray[np.intp]:
    """The places of the counts that are too far from np to be chance."""
    surprise = scipy.special.rel_entr(k, n * p) + scipy.special.rel_entr(n - k, n - n * p)
    places = np.flatnonzero(surprise > 4)  # the rest are within three deviations
    k, p = k[places], p[places]
    tail = np.minimum(scipy.special.bdtr(k, n, p), scipy.special.bdtrc(k - 1, n, p))
    return np.asarray(places[2 * tail < alarm])


def edges_and_bounds(cuts: Floats, target: Target) -> tuple[Floats, Floats, Floats]:
    """An edge just above each cut, and the least and most that P(X ≤ edge) can be."""
    step = blur(cuts)
    least, most = target.cdf(cuts + step), target.cdf(cuts + 3 * step)
    return cuts + 2 * step, least - CDF_ERROR, most + CDF_ERROR


def _between(low: float, high: float, target: Target) -> float:
    ends = np.array([low, high])
    p, finite = np.array([0.0, 1.0]), np.isfinite(ends)
    p[finite] = target.cdf(ends[finite] + blur(ends[finite]))
    return float(p[1] - p[0])


def describe(low: float, high: float, target: Target) -> str:
    """Words for the values above `low` and at most `high`."""
    mass = _between(low, high, target)
    if high == 0 and not hasattr(target.law, "pmf") and mass > 0 == target.low:
        return f"values below {TINY}"
    last = min(high, target.high)
    if last < math.inf and target.mass_near(np.array([last]))[0] >= mass * (1 - 1e-9) > 0:
        return f"the value {target.show(last)}"
    if target.labels is not None:
        return f"the results from {target.show(max(low + 1, 0))} to {target.show(last)}"
    if low == -math.inf:
        return f"values up to {target.show(high)}"
    above = f"values above {target.show(low)}"
    return above if high == math.inf else f"{above} and up to {target.show(high)}"


def percent(p: float, digits: int = 3) -> str:
    return f"{np.format_float_positional(100 * p, digits, fractional=False, trim='-')}%"
