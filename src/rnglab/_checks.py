"""Argument checks. Each takes a value and its name, and returns a plain `int` or `float`.

Plain types matter: a `numpy.int32` would wrap around where a Python integer grows.
"""

import difflib
import math
import numbers
from collections.abc import Iterable
from decimal import Decimal

from rnglab.errors import InputError

LARGEST_EXACT_FLOAT = 2**53
MAX_ARRAY = 10**9  # 8 GB of floats


def real(value: object, name: str) -> float:
    """A number that may be infinite, as the end of an interval may, but is not NaN."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        raise InputError(f"{name} is too large for a float, which ends near 1.8e308") from None
    if math.isnan(number):
        raise InputError(f"{name} is NaN; it must be a number")
    return number


def finite(value: object, name: str) -> float:
    number = real(value, name)
    if math.isinf(number):
        raise InputError(f"{name} is {number}; it must be finite")
    return number


def positive(value: object, name: str) -> float:
    number = finite(value, name)
    if number <= 0:
        raise InputError(f"{name} is {value}; it must be positive")
    return number


def probability(value: object, name: str) -> float:
    number = finite(value, name)
    if not 0 <= number <= 1:
        mend = f"; for {number:g}% write {number / 100:g}" if 1 < number <= 100 else ""
        raise InputError(f"{name} is {value}; it must lie between 0 and 1{mend}")
    return number


def integer(value: object, name: str, low: int | None = None, high: int | None = None) -> int:
    """A whole number from `low` to `high`, both included. A whole float such as 1e6 will do."""
    if type(value) is int:
        whole = value
    elif isinstance(value, numbers.Integral) and not isinstance(value, bool):
        whole = int(value)
    else:
        number = finite(value, name)
        if not number.is_integer():
            raise InputError(f"{name} is {value}; it must be a whole number")
        if abs(number) > LARGEST_EXACT_FLOAT:
            raise InputError(f"{name} is {value}, a float too large to be exact; give an integer")
        whole = int(number)
    if low is not None and whole < low:
        raise InputError(f"{name} is {_shown(whole)}; it must be at least {low:,}")
    if high is not None and whole > high:
        raise InputError(f"{name} is {_shown(whole)}; it must be at most {high:,}")
    return whole


def array_size(value: object, name: str = "n") -> int:
    """The length of an array that is about to be made."""
    return integer(value, name, 0, MAX_ARRAY)


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not known, offering the nearest that are.

    >>> print(unknown("generator", "pgc64", ["pcg64", "randu"]))
    there is no generator 'pgc64'; did you mean pcg64?
    """
    names = list(known)
    nearest = difflib.get_close_matches(name[:100].lower(), names, n=3, cutoff=0.5)
    mend = f"did you mean {' or '.join(nearest)}?" if nearest else f"choose from {', '.join(names)}"
    return InputError(f"there is no {kind} {name[:100]!r}; {mend}")


def _shown(whole: int) -> str:
    bits = whole.bit_length()
    return str(whole) if bits < 300 else f"a number of {bits:,} bits"
