"""The law that a sampler should have, in one form whatever form it came in.

Floats blur a law. Half of Gamma(0.001) lies below the smallest float, and 0.1 * 3 is not 0.3.
So every question about x is asked of a small neighbourhood, x ± `blur(x)`.

>>> target = as_target({0.3: 0.5, 1: 0.5})
>>> target.impossible(np.array([0.1 * 3, 0.4, 1, 2]))
array([False,  True, False,  True])
"""

import contextlib
import functools
import math
import numbers
import reprlib
import sys
from collections.abc import Hashable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from rnglab.distributions._functions import evaluate
from rnglab.errors import InputError
from rnglab.verify.exact.law import as_key
from rnglab.verify.samplers.table import Floats, tabulate

LARGEST = sys.float_info.max
TINY = 1e-200  # below this, a value or its ratio to the scale may underflow to 0
CDF_ERROR = 1e-9  # allowed to a cdf that is computed numerically
TAIL = 2.0 ** -np.arange(8, 24)
LEVELS = np.concatenate([TAIL[::-1], np.arange(1, 128) / 128, 1 - TAIL])
MOST_DENSITIES = 2000  # values at which a pdf is asked whether they lie in a gap


def blur(x: Floats) -> Floats:
    """A few roundings' worth of x."""
    return np.minimum(np.abs(x), LARGEST) * 2.0**-50 + TINY


@frozen(eq=False)
class Target:
    law: Any
    low: float
    high: float
    labels: dict[Hashable, int] | None
    whole: bool = False  # the law's methods are right only at whole numbers

    def cdf(self, x: Floats) -> Floats:
        """The law's cdf, which is asked only about points of its support."""
        x = np.clip(x, -LARGEST, LARGEST)
        p = (x >= self.high).astype(float)
        inside = (x >= self.low) & (x < self.high)
        if inside.any():
            points = x[inside]
            if self.whole:
                points = np.floor(np.clip(points, -(2**62), 2**62)).astype(int)
            p[inside] = evaluate(self.law.cdf, points)
        if (wrong := ~(np.abs(p - 0.5) <= 0.5 + 1e-6)).any():
            raise InputError(
                f"the law's cdf gives {p[wrong][0]} at {x[wrong][0]}; it must lie between 0 and 1"
            )
        return np.asarray(np.clip(p, 0, 1))

    def ppf(self, u: Floats) -> Floats:
        ppf = _quantile_function(self.law)
        x = evaluate(ppf, u) if ppf else self._bisect(u)
        return np.asarray(np.clip(x.astype(float), -LARGEST / 2, LARGEST / 2))

    def mass_near(self, x: Floats) -> Floats:
        return self.cdf(x + blur(x)) - self.cdf(x - blur(x))

    @functools.cached_property
    def cuts(self) -> Floats:
        """Quantiles that cut the body into 128 parts, and each tail into halves of halves."""
        x = self.ppf(LEVELS)
        return np.unique(x[~np.isnan(x)])

    @property
    def far_reaching(self) -> bool:
        """Whether a right sampler might now and then need a very long search."""
        return bool(np.abs(self.cuts).max() > 1e4 and self.high - self.low > 1e6)

    def number(self, result: Any) -> float:
        """A sampler's result as a point on the line, or NaN if it is nothing of the kind."""
        try:
            if self.labels is not None:
                return self.labels.get(as_key(result), math.nan)
            if isinstance(result, float | int):
                return float(result)
            if isinstance(result, np.ndarray | np.generic) and result.size == 1:
                result = result.item()
            return float(result) if isinstance(result, numbers.Real | Decimal) else math.nan
        except TypeError:
            return math.nan
        except OverflowError:
            return math.inf if result > 0 else -math.inf

    def show(self, x: float) -> str:
        if self.labels is not None:
            return reprlib.repr(list(self.labels)[round(x)])
        if abs(x) < 1e17 and x == int(x):
            return str(int(x))
        nearby = min(self.cuts[-1] - self.cuts[0], abs(x - self.low), abs(x - self.high))
        forms = (f"{x:.{digits}g}" for digits in range(4, 17))
        return next((s for s in forms if abs(float(s) - x) <= nearby / 1000), str(float(x)))

    def impossible(self, x: Floats) -> NDArray[np.bool_]:
        """Which values the law never gives."""
        wrong = np.isnan(x) | (x + blur(x) < self.low) | (x - blur(x) > self.high)
        for end, beyond in ((-math.inf, 0), (math.inf, 1)):
            if (x == end).any():  # right only where a law has mass past the largest float
                wrong[x == end] = abs(self._cdf_at_infinity(end) - beyond) < CDF_ERROR
        # Very far out, a true density may underflow to 0.
        return wrong | np.isin(x, self._in_gaps(x[~wrong & (np.abs(x) < 2**53)]))

    def _cdf_at_infinity(self, end: float) -> float:
        if abs(self.cuts[-1 if end > 0 else 0]) < 1e100:
            return float(end > 0)  # spare a hand-written cdf an argument that would overflow
        return float(self.cdf(np.array([end]))[0])

    def _in_gaps(self, x: Floats) -> Floats:
        """The values that have no mass, and no density on either side."""
        if self.whole:
            x = np.unique(x)
            return x[np.abs(x - np.round(x)) > blur(x)]
        x = np.unique(x if hasattr(self.law, "pmf") else x[:MOST_DENSITIES])
        nearby = [("pmf", 0.0), ("pdf", 0.0), ("pdf", 1e-9), ("pdf", -1e-9)]
        asked = False
        for name, step in nearby:
            if len(x) and hasattr(self.law, name):
                # A law may have both methods, and refuse the one that does not apply.
                with contextlib.suppress(TypeError, ValueError, AttributeError, ArithmeticError):
                    x = x[evaluate(getattr(self.law, name), x + step * (1 + np.abs(x))) == 0]
                    asked = True
        if not asked:
            return x[:0]
        p = self.cdf(x)
        return x[(p > CDF_ERROR) & (p < 1 - CDF_ERROR) & (self.mass_near(x) <= 0)]

    def _bisect(self, u: Floats) -> Floats:
        """Quantiles for a law that has only a cdf."""
        ends = np.array([-1.0, 1.0])
        for _ in range(1000):
            left, right = self.cdf(ends)
            if left < u.min() and right >= u.max():
                break
            ends *= np.where([left >= u.min(), right < u.max()], 2, 1)
        low, high = np.full_like(u, ends[0]), np.full_like(u, ends[1])
        for _ in range(100):
            middle = (low + high) / 2
            reached = self.cdf(middle) >= u
            low, high = np.where(reached, low, middle), np.where(reached, middle, high)
        return np.where(np.abs(high) < 1e-20, 0, high)


def as_target(law: Any) -> Target:
    """Take a `Law`, any object with a `cdf`, or a mapping from results to probabilities."""
    labels = None
    if isinstance(law, Mapping):
        law, labels = tabulate(law.items())
    elif isinstance(law, type):
        raise TypeError(f"the law {law.__name__} is a class; call it with its parameters")
    elif hasattr(law, "values") and hasattr(law, "probs"):
        law, labels = tabulate(zip(law.values, law.probs, strict=True))
    elif not callable(getattr(law, "cdf", None)):
        raise TypeError(
            f"the law must have a cdf, as Normal() has, or be a mapping from results to "
            f"probabilities, not {reprlib.repr(law)}; the order is check_sampler(sampler, law)"
        )
    low, high = map(float, law.support()) if hasattr(law, "support") else (-math.inf, math.inf)
    if not low <= high:
        raise InputError(f"the law's support is ({low}, {high}); are its parameters valid?")
    target = Target(law, low, high, labels)
    if _needs_whole_numbers(target):
        target = evolve(target, whole=True)
    if not len(target.cuts):
        raise InputError("the law's ppf gives only NaN; are its parameters valid?")
    return target


def _quantile_function(law: Any) -> Any:
    return getattr(law, "ppf", None) or getattr(law, "icdf", None)  # SciPy's newer name


def _needs_whole_numbers(target: Target) -> bool:
    """Is it a law of counts whose cdf, like some of SciPy's, is not flat between them?"""
    if not hasattr(target.law, "pmf"):
        return False
    counts = evolve(target, whole=True)
    k = (target if _quantile_function(target.law) else counts).cuts
    k = k[np.abs(k) < 2**30]
    if not len(k) or (k != np.round(k)).any():
        return False
    try:
        if np.array_equal(target.cdf(k), target.cdf(k + 2**-20)):
            return False
    except (TypeError, ValueError, IndexError):
        return True
    return bool(np.allclose(counts.mass_near(k), evaluate(target.law.pmf, k.astype(int))))
