"""An integral is a mean: if X has the density p, then ∫ f(x) dx = E[f(X) / p(X)].

On a finite range X is uniform, and 1/p is the width. An infinite range takes a law with a heavy
tail, so that f/p stays bounded whenever f falls at least as fast as 1/x².

>>> box = Box.of([(0, 2), (1, math.inf)])
>>> box.axes[0].ppf(0.75), box.axes[1].ppf(0.75)
(1.5, 4.0)
"""

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from attrs import frozen

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.estimators._inputs import Floats, Function, scores
from rnglab.estimators.feeding import Fed
from rnglab.generators import Generator


@frozen
class Axis:
    """The law of one variable, which runs from `start` to `stop`, upward or downward."""

    start: float
    stop: float

    def __attrs_post_init__(self) -> None:
        ends = self.start, self.stop
        if all(map(math.isfinite, ends)) and math.isinf(self.stop - self.start):
            raise InputError(f"the range {ends} is wider than a float can hold; use math.inf")

    def support(self) -> tuple[float, float]:
        return min(self.start, self.stop), max(self.start, self.stop)

    def ppf(self, u: Any) -> Any:
        a, b = self.support()
        if a == -math.inf and b == math.inf:
            return np.tan(math.pi * (u - 0.5))
        if b == math.inf:
            return a + u / (1 - u)
        if a == -math.inf:
            return b - u / (1 - u)
        return a + (b - a) * u

    def stretch(self, x: Floats) -> Floats | float:
        """1/p(x), which is dx/du: how far x moves for a step in u."""
        a, b = self.support()
        if a == -math.inf and b == math.inf:
            return math.pi * (1 + x * x)
        if b == math.inf:
            return (1 + (x - a)) ** 2
        if a == -math.inf:
            return (1 + (b - x)) ** 2
        return b - a

    def logpdf(self, x: Floats) -> Floats:
        a, b = self.support()
        return np.where((a <= x) & (x <= b), -np.log(self.stretch(x)), -math.inf)


@frozen
class Box(Fed):
    """The law of a random point in the region of integration."""

    axes: tuple[Axis, ...]

    @classmethod
    def of(cls, bounds: Any) -> "Box":
        """From `(a, b)` or a list of such pairs."""
        pairs = _items(bounds)
        if all(isinstance(item, numbers.Number) for item in pairs):
            pairs = [pairs]
        if any(len(_items(pair)) != 2 for pair in pairs):
            raise InputError(f"bounds is {bounds!r}; give (a, b), or a list of such pairs")
        limits = [[check.real(end, "a limit of the integral") for end in pair] for pair in pairs]
        return cls(tuple(Axis(a, b) for a, b in limits))

    @property
    def dimension(self) -> int:
        return len(self.axes)

    @property
    def is_flat(self) -> bool:
        return any(axis.start == axis.stop for axis in self.axes)

    @property
    def sign(self) -> int:
        """Each pair of reversed limits changes the integral's sign."""
        return math.prod(1 if axis.start < axis.stop else -1 for axis in self.axes)

    def at(self, points: Floats, rng: Generator) -> Floats:
        return np.array([axis.ppf(u) for axis, u in zip(self.axes, points.T, strict=True)]).T

    def integrand(self, f: Function | None, x: Floats) -> Floats:
        """f/p at each point, whose mean is the integral."""
        values = scores(f, *x.T)
        with np.errstate(over="ignore", invalid="ignore"):  # `Moments` refuses what overflows
            stretches = (axis.stretch(column) for axis, column in zip(self.axes, x.T, strict=True))
            return values * math.prod(stretches, start=float(self.sign))


def _items(bounds: Any) -> list[Any]:
    if isinstance(bounds, str | Mapping | Set) or not isinstance(bounds, Iterable):
        raise TypeError(f"bounds must be (a, b) or a list of such pairs; {bounds!r} is not a pair")
    return list(bounds)
