"""Bisection for the smallest number that passes a test, on whole arrays at once.

>>> smallest_integer(lambda k: k * k >= np.array([10, 50]), 0, 99)
array([4, 8])
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from rnglab.distributions._arrays import Floats, Integers


def smallest_integer(passes: Callable[[Integers], Any], low: Any, high: Any) -> Any:
    """The smallest k from low to high that passes, given that `high` and all beyond k do."""
    for _ in range(64):
        middle = (low >> 1) + (high >> 1) + (low & high & 1)  # (low + high) // 2 could overflow
        passed = passes(middle) | (low == high)
        low, high = np.where(passed, low, middle + 1), np.where(passed, middle, high)
        if (low == high).all():
            break
    return high


def smallest_float(passes: Callable[[Floats], Any], low: Floats, high: Floats) -> Floats:
    """The same among floats, exactly: their bits, read as integers, are in the same order."""
    rank = smallest_integer(lambda k: passes(_float(k)), _rank(low), _rank(high))
    return _float(rank)


def _rank(x: Floats) -> Integers:
    bits = np.abs(x).view(np.int64)
    return np.where(x < 0, -bits, bits)


def _float(rank: Integers) -> Floats:
    return np.copysign(np.abs(rank).view(np.float64), rank)
