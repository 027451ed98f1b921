"""The mean of the first n values, as n grows: the law of large numbers at work.

>>> running = running_mean([1, 3, 5, 7])
>>> running.n, running.value
(array([2, 3, 4]), array([2., 3., 4.]))
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.estimators import _inputs
from rnglab.estimators._inputs import Floats
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.means import interval_from
from rnglab.estimators.moments import Moments


@frozen(eq=False)
class RunningMean:
    """An estimate at each n. Each interval holds on its own; the band as a whole does not."""

    n: NDArray[np.int64]
    value: Floats
    std_error: Floats
    low: Floats
    high: Floats
    level: float

    @classmethod
    def of(cls, estimates: Sequence[Estimate]) -> "RunningMean":
        """From estimates of one thing, at growing n."""
        value, error, low, high = np.array(
            [(e.value, e.std_error, e.low, e.high) for e in estimates]
        ).T
        return cls(np.array([e.n for e in estimates]), value, error, low, high, estimates[0].level)


def running_mean(values: Iterable[float], *, level: float = 0.95, points: int = 400) -> RunningMean:
    """The mean with Student's interval, at up to `points` sizes spread evenly on a log scale."""
    level, points = _inputs.level(level), check.integer(points, "points", 2, 10**5)
    x = _inputs.data(values, least=2)
    sizes = np.unique(np.geomspace(2, len(x), points).round().astype(np.int64))
    so_far = accumulate(Moments.of(part) for part in np.split(x, sizes[:-1]))
    return RunningMean.of([interval_from(sample, level, "student") for sample in so_far])
