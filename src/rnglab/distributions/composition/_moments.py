"""The mean and variance of a law on a bounded interval, from its cdf alone.

A pdf may have poles and narrow peaks, but a tail probability only falls. Integrating by parts,
the side above any point m adds ∫ sf(m + t) dt to E(X − m), and ∫ 2t·sf(m + t) dt to E(X − m)².
The side below does likewise with the cdf.

>>> from rnglab.distributions import Beta
>>> round(BoundedMoments(Beta(0.5, 0.5), 0, 1).var(), 12)
0.125
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from attrs import frozen

from rnglab.distributions._arrays import Floats
from rnglab.distributions.composition._window import Window
from rnglab.distributions.protocol import Distribution

SIMPSON = np.array([1, 0, 4, 0, 1]) / 6  # weights on five even points: Simpson's rule,
BOOLE = np.array([7, 32, 12, 32, 7]) / 90  # and a better one, to judge it by
TOLERANCE = 1e-13  # on one cell, as a share of the whole area
MOST_CELLS, MOST_ROUNDS = 2**13, 50


@frozen
class BoundedMoments:
    law: Any
    low: float
    high: float

    def mean(self) -> float:
        return self._both[0]

    def var(self) -> float:
        return self._both[1]

    @cached_property
    def _both(self) -> tuple[float, float]:
        law = self.law
        m = float(law.ppf(0.5))  # the median is within a deviation of the mean, so little cancels
        above, squares_above = _side(lambda t: law.sf(m + t), self.high - m)
        below, squares_below = _side(lambda t: law.cdf(m - t), m - self.low)
        shift = above - below
        squares = squares_above + squares_below
        return m + shift, squares - shift * shift if squares < math.inf else squares


@np.errstate(over="ignore", invalid="ignore")
def _side(tail: Callable[[Floats], Floats], width: float) -> tuple[float, float]:
    """The integrals of tail(t) and of 2t·tail(t) from 0 to width, halving each rough cell."""
    edges = np.unique(np.ldexp(min(width, 1.79e308), -np.arange(0, 2200, 4)))  # of every scale
    a, b, total = edges[:-1], edges[1:], np.zeros((2, 1))
    for _ in range(MOST_ROUNDS):
        t = np.linspace(a, b, 5, axis=1)
        heights = tail(t) * (b - a)[:, None]
        terms = np.array([heights, 2 * heights * t])
        areas = terms @ BOOLE
        whole = total + areas.sum(axis=1, keepdims=True)
        rough = (abs(areas - terms @ SIMPSON) > TOLERANCE * whole).any(axis=0)
        if not 0 < rough.sum() < MOST_CELLS:
            break
        total += areas[:, ~rough].sum(axis=1, keepdims=True)
        a, b = t[rough][:, [0, 2]].ravel(), t[rough][:, [2, 4]].ravel()
    return float(whole[0, 0]), float(whole[1, 0])


def finite_ends(window: Window) -> tuple[float, float] | None:
    """Ends beyond which nothing adds to the variance, or None if a tail may be too heavy."""
    if math.isfinite(window.low) and math.isfinite(window.high):
        return window.low, window.high
    if not (isinstance(window.law, Distribution) and hasattr(window.law, "sf")):
        return None  # SciPy's sf may be 1 − cdf, in which every tail looks light
    first, middle, last = window.ppf([0.25, 0.5, 0.75]).tolist()
    reach = 1e50 * (last - first)
    low, high = max(window.low, middle - reach), min(window.high, middle + reach)
    is_light = 0 < reach < math.inf and window.cdf(low) + window.sf(high) < 1e-120
    return (low, high) if is_light else None
