"""Does the variance look infinite? Only the most extreme values can tell.

Far enough out, the excess y of almost any law over a threshold has the generalised Pareto tail
P(Y > y) = (1 + θy)^(−1/ξ). The shape ξ is 0 for an exponential, 1/a for a Pareto of shape a and 1
for a Cauchy. The variance is finite only if ξ < 1/2.

>>> u = np.arange(0.5, 10_000) / 10_000
>>> round(Extremes(u ** (-1 / 1.5)).tail_shape(), 1)
0.7
"""

import numpy as np
from attrs import frozen

from rnglab.estimators._inputs import Floats

KEPT = 1000  # values at each end
FEWEST = 10  # distinct excesses that are worth a fit


@frozen(eq=False)
class Extremes:
    """Some of a sample, among them its smallest and its largest values. Adding drops the rest."""

    values: Floats

    def __add__(self, other: "Extremes") -> "Extremes":
        kept, new = _both_ends(self.values), other.values
        if len(kept) == 2 * KEPT:
            new = new[(new < kept[KEPT - 1]) | (new > kept[KEPT])]
        return Extremes(_both_ends(np.concatenate([kept, new])))

    def tail_shape(self) -> float:
        """ξ for the heavier of the two tails, or about 0 if neither is heavy."""
        kept = _both_ends(self.values)
        half = len(kept) // 2
        return max(_fit_shape(kept[-half:] - kept[-half]), _fit_shape(kept[half - 1] - kept[:half]))


def _both_ends(values: Floats) -> Floats:
    return np.delete(np.sort(values), slice(KEPT, -KEPT))


def _fit_shape(excesses: Floats) -> float:
    """Maximum likelihood. Given θ the best ξ is the mean of log(1 + θy), so search θ alone."""
    y = excesses[excesses > 1e-100 * excesses.max()]
    if len(np.unique(y)) < FEWEST:
        return 0.0
    y = y / np.median(y)
    theta = np.geomspace(0.01, 100, 200)
    xi = np.log1p(np.outer(theta, y)).mean(axis=1)
    log_likelihood = np.log(theta / xi) - xi
    return float(xi[log_likelihood.argmax()])
