"""When not to trust the central limit theorem. Each function yields a warning, or nothing.

An interval for a mean assumes that the sample has seen the law's spread, and that its mean is
nearly normal. docs/coverage.md measures how often each rule speaks, on good and on bad cases.

>>> list(no_variation(Moments(n=500, mean=0.0)))
['all 500 values are the same: either the answer is exact or a rare outcome was missed']
"""

import math
from collections.abc import Iterator

from rnglab.estimators.moments import Moments
from rnglab.estimators.tails import Extremes


def about_mean(
    sample: Moments, singles: Moments, extremes: Extremes, noun: str = "values"
) -> Iterator[str]:
    """All the doubts, about a sample that is made of single draws or of their groups' means."""
    yield from no_variation(sample, noun)
    yield from list(infinite_variance(singles, extremes)) or heavy_skew(sample, noun)


def no_variation(sample: Moments, noun: str = "values") -> Iterator[str]:
    if sample.spread == 0:
        yield (
            f"all {sample.n:,} {noun} are the same: "
            "either the answer is exact or a rare outcome was missed"
        )


def infinite_variance(sample: Moments, extremes: Extremes) -> Iterator[str]:
    # About n / kurtosis values carry the sample's variance. If it is infinite, they stay few.
    carried_by_few = sample.kurtosis > max(6, sample.n / 300)
    if carried_by_few and (shape := extremes.tail_shape()) > 1 / 2:
        yield (
            f"the variance looks infinite (the tail falls like x^-{1 / shape:.2g}), "
            "so the interval is not to be trusted"
        )


def heavy_skew(sample: Moments, noun: str = "values") -> Iterator[str]:
    n = sample.n
    # A small sample hides most of its law's skew, so there the limit is stricter. It never
    # falls to what a normal sample shows by chance, and tails lighter than a normal's are let off.
    limit = min(n / 30, 0.4 * math.sqrt(n))
    chance = 2.8 * math.sqrt(6 * (n - 2) / ((n + 1) * (n + 3)))
    if sample.kurtosis > 3 and abs(sample.skewness) > max(limit, chance):
        yield (
            f"the skewness is {sample.skewness:.1f}, heavy for only {n:,} {noun}: "
            "a few of them sway the result, so the interval may be too short; use more"
        )
