"""A uniform that has no value yet, only an interval that each comparison narrows.

U starts as (0, 1). Asked whether U < 0.3, it may answer yes, with probability 3/10, and is
then (0, 3/10). Asked next whether U < 0.1, it says yes with probability 1/3. Arithmetic with
numbers gives a line, slope·U + offset, and comparing a line is comparing U with its root.

>>> def say_yes(low, cut, high):
...     print("yes, with probability", (cut - low) / (high - low))
...     return True
>>> u = Line(Interval(say_yes, refuse=print))
>>> u < 0.3 and 10 * u - 1 < 0
yes, with probability 3/10
yes, with probability 1/3
True
"""

import functools
import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NoReturn

import numpy as np
from attrs import define, frozen

ZERO, ONE = Fraction(0), Fraction(1)
SIMPLE = 10**6  # the largest denominator that a float is taken to stand for
ROUNDING = 1e-15  # what a few float operations lose


@functools.lru_cache(maxsize=4096)
def meant_by(x: float) -> Fraction:
    """The simple fraction within rounding error of x, or else x as it was probably written.

    >>> print(meant_by(0.1 + 0.2), meant_by(1 / 3), meant_by(1e-20))
    3/10 1/3 1/100000000000000000000
    """
    exact = Fraction(x)
    simple = exact.limit_denominator(SIMPLE)
    if simple and abs(simple - x) <= ROUNDING * max(1, abs(x)):
        return simple
    short_in_binary = exact.numerator.bit_length() <= 40  # such as 2**-30
    return exact if short_in_binary else Fraction(repr(x))


@define
class Interval:
    """What is known of one uniform. `ask(low, cut, high)` says whether it is below the cut."""

    ask: Callable[[Fraction, Fraction, Fraction], bool]
    refuse: Callable[[str], NoReturn]
    low: Fraction = ZERO
    high: Fraction = ONE

    def is_below(self, cut: Fraction) -> bool:
        if cut <= self.low:
            return False
        if cut >= self.high:
            return True
        if self.ask(self.low, cut, self.high):
            self.high = cut
            return True
        self.low = cut
        return False


def _refusing(use: str) -> Callable[..., NoReturn]:
    def method(self: "Line", *_: object) -> NoReturn:
        self.u.refuse(use)

    return method


def _on_numbers(method: Callable[["Line", Any], Any]) -> Callable[["Line", Any], Any]:
    """Hand the method a `Fraction` or a `Line`. Arrays are left to NumPy, which loops over them."""

    def wrapper(self: "Line", other: Any) -> Any:
        if isinstance(other, Line):
            if other.u is not self.u:
                self.u.refuse("combined with another uniform")
        elif isinstance(other, float | np.floating):
            other = meant_by(float(other)) if math.isfinite(other) else float(other)
        elif isinstance(other, numbers.Integral | np.bool_):
            other = Fraction(int(other))
        elif isinstance(other, Fraction | Decimal):
            other = Fraction(other)
        else:
            return NotImplemented
        return method(self, other)

    return wrapper


@frozen(eq=False, repr=False)
class Line:
    """slope·U + offset. It equals any one number with probability 0, so < and <= agree."""

    u: Interval
    slope: Fraction = ONE
    offset: Fraction = ZERO

    def _line(self, slope: Any, offset: Any) -> Any:
        if isinstance(slope, float) or isinstance(offset, float):
            self.u.refuse("combined with an infinity or NaN")
        return Line(self.u, slope, offset) if slope else offset

    def _is_on_side(self, number: Fraction | float, below: bool) -> bool:
        if isinstance(number, float):  # an infinity or NaN
            return number > 0 if below else number < 0
        if self.slope is ONE and self.offset is ZERO:  # U itself: the usual case, made quick
            return self.u.is_below(number) == below
        return self.u.is_below((number - self.offset) / self.slope) == (below == (self.slope > 0))

    @_on_numbers
    def __add__(self, other: Any) -> Any:
        if isinstance(other, Line):
            return self._line(self.slope + other.slope, self.offset + other.offset)
        return self._line(self.slope, self.offset + other)

    @_on_numbers
    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Line):
            self.u.refuse("multiplied by itself")
        return self._line(self.slope * other, self.offset * other)

    @_on_numbers
    def __truediv__(self, other: Any) -> Any:
        return self * (1 / other)

    @_on_numbers
    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __neg__(self) -> "Line":
        return Line(self.u, -self.slope, -self.offset)

    def __abs__(self) -> "Line":
        return -self if self < 0 else self

    @_on_numbers
    def __lt__(self, other: Any) -> Any:
        return self - other < 0 if isinstance(other, Line) else self._is_on_side(other, below=True)

    @_on_numbers
    def __le__(self, other: Any) -> Any:
        return self - other <= 0 if isinstance(other, Line) else self < other

    @_on_numbers
    def __gt__(self, other: Any) -> Any:
        return other < self if isinstance(other, Line) else self._is_on_side(other, below=False)

    @_on_numbers
    def __ge__(self, other: Any) -> Any:
        return other <= self if isinstance(other, Line) else self > other

    @_on_numbers
    def __eq__(self, other: Any) -> Any:
        return isinstance(other, Line) and (self.slope, self.offset) == (other.slope, other.offset)

    def __floor__(self) -> int:
        """Find the whole part by bisection, so that it too is a matter of comparisons."""
        ends = [self.slope * end + self.offset for end in (self.u.low, self.u.high)]
        low, high = math.floor(min(ends)), math.ceil(max(ends))
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self < middle else (middle, high)
        return low

    def __ceil__(self) -> int:
        return math.floor(self) + 1

    def __trunc__(self) -> int:
        floor = math.floor(self)
        return floor + 1 if floor < 0 else floor

    def __round__(self, digits: int | None = None) -> float:
        unit = Fraction(10) ** -(digits or 0)
        nearest = math.floor(self / unit + 0.5) * unit
        return int(nearest) if digits is None else float(nearest)

    @_on_numbers
    def __floordiv__(self, other: Any) -> Any:
        return float(math.floor(self / other))

    @_on_numbers
    def __mod__(self, other: Any) -> Any:
        return self - other * math.floor(self / other)

    def __divmod__(self, other: Any) -> Any:
        return self // other, self % other

    __radd__, __rmul__, __int__ = __add__, __mul__, __trunc__
    __float__ = _refusing("given to a function, such as math.log, that needs its value")
    __pow__ = __rpow__ = _refusing("used in a power")
    __rtruediv__ = __rfloordiv__ = __rmod__ = _refusing("used as a divisor")
    __hash__ = _refusing("returned or stored as a key, though it has endless values")
    __repr__ = __format__ = _refusing("printed or turned into text")
