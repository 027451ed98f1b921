"""R's habits with arguments: a count may be a fraction or a vector, and vectors are recycled.

>>> count(2.7, "n"), count([5, 5, 5], "n")
(2, 3)
>>> recycled([1, 2], 5, "mean")
array([1., 2., 1., 2., 1.])
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rnglab import _checks as check
from rnglab.errors import InputError


def count(n: ArrayLike, name: str) -> int:
    """How many values R makes when asked for n."""
    items = elements(n)
    if len(items) != 1:
        return len(items)
    return check.array_size(int(non_negative(items[0], name)), name)


def recycled(
    values: ArrayLike, n: int, name: str, checked: Callable[[object, str], float] = check.finite
) -> NDArray[np.float64]:
    """A parameter for each of n draws. All are checked before the first draw is made."""
    numbers = np.array([checked(value, name) for value in elements(values)], dtype=float)
    if numbers.size == 0:
        raise InputError(f"{name} is empty; it needs at least one number")
    return np.broadcast_to(numbers, n) if numbers.size == 1 else np.resize(numbers, n)


def elements(values: ArrayLike) -> list[object]:
    """In R a single number is a vector too, and so is a matrix, read down its columns."""
    return list(np.asarray(values, dtype=object).ravel(order="F"))


def non_negative(value: object, name: str) -> float:
    number = check.finite(value, name)
    if number < 0:
        raise InputError(f"{name} is {value}; it must not be negative")
    return number


def divisor(value: object, name: str) -> float:
    number = check.positive(value, name)
    if math.isinf(1 / number):
        raise InputError(f"{name} is {value}, too small to divide by; it must be above 1e-308")
    return number


def trials(value: object, name: str) -> float:
    return check.integer(value, name, 0, check.LARGEST_EXACT_FLOAT)


def success_chance(value: object, name: str) -> float:
    """A probability above 0, as it must be if we are to wait for a success."""
    return check.probability(divisor(value, name), name)
