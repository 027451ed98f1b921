"""Does the variance look infinite? Only the most extreme values can tell.

Far enough out, the excess y of almost any law over a threshold has the generalised Pareto tail
P(Y > y) = (1 + θy)^(−1/ξ). The shape ξ is negative for a bounded law, 0 for an exponential, 1/a
for a Pareto of shape a and 1 for a Cauchy. The variance is finite only if ξ < 1/2.

>>> u = np.arange(0.5, 10_000) / 10_000
>>> round(Extremes(u ** (-1 / 1.5)).tail_shape(), 1)
0.7
"""

import math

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
        """ξ for the heavier of the two tails."""
        kept = _both_ends(self.values)
        half = len(kept) // 2
        return max(_shape_of_end(kept[::-1][:half]), _shape_of_end(-kept[:half]))


def _both_ends(values: Floats) -> Floats:
    nearly_sorted = len(values) < 3 * KEPT  # as after adding a block; merge sort is quick on those
    x = np.sort(values, kind="stable" if nearly_sorted else None)
    return x if len(x) <= 2 * KEPT else np.concatenate([x[:KEPT], x[-KEPT:]])


def _shape_of_end(falling: Floats) -> float:
    """A fit to many values is precise, but the body of the law can mislead it either way.

    So the outermost fifth may raise the answer, and it or its own outermost fifth may lower it,
    when they disagree by more than their noise.
    """
    shape, k = _fit_shape(falling), len(falling) // 5
    if k > FEWEST:
        outer = _fit_shape(falling[:k])
        shape = min(max(shape, outer - _noise(k)), outer + 2.5 * _noise(k))
    if k // 5 > FEWEST:
        shape = min(shape, _fit_shape(falling[: k // 5]) + 3.5 * _noise(k // 5))
    return shape


def _noise(k: int) -> float:
    """The standard error of a fit to k values, (1 + ξ)/√k, at ξ = 1/2."""
    return 1.5 / math.sqrt(k)


def _fit_shape(falling: Floats) -> float:
    """Maximum likelihood. Given θ the best ξ is the mean of log(1 + θy), so search θ alone."""
    y = falling - falling[-1]
    y = y[y > 1e-100 * y[0]] / (y[0] or 1)
    if len(np.unique(y)) < FEWEST:
        return 0.0
    theta = np.append(np.linspace(-0.99, -0.01, 15), np.geomspace(0.01, 100, 80) / y[len(y) // 2])
    xi = np.log1p(np.outer(theta, y)).mean(axis=1)
    log_likelihood = np.log(theta / xi) - xi
    return float(xi[log_likelihood.argmax()])
