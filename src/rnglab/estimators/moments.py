"""The mean, spread and shape of a sample, in a form that lets two samples be merged.

The schoolbook variance, mean(x²) − mean(x)², subtracts two nearly equal numbers: for values near
1e9 it is all rounding error. So each block is centred on its own mean. To merge blocks, move each
one's moments to the common mean and average them. A long run then needs constant memory.

>>> both = Moments.of(1e9 + np.array([1.0, 2.0])) + Moments.of(1e9 + np.array([3.0, 4.0, 5.0]))
>>> both.mean, round(both.std**2, 12)
(1000000003.0, 2.5)
"""

import math

import numpy as np
from attrs import frozen

from rnglab.errors import InputError
from rnglab.estimators._inputs import Floats

LARGEST = 1e290  # leaves room to add up a sample, and to widen an interval


@frozen
class Moments:
    """With z = (x − mean) / spread, the means of z², z³ and z⁴ are 1, skewness and kurtosis."""

    n: int
    mean: float
    spread: float = 0.0
    skewness: float = 0.0
    kurtosis: float = 0.0

    @classmethod
    def of(cls, values: Floats) -> "Moments":
        n, low, high = len(values), float(values.min()), float(values.max())
        if not -LARGEST < low <= high < LARGEST:
            raise InputError(f"a value of size {max(-low, high):g} is too large to add; rescale")
        if low == high:
            return cls(n, low)
        mean, unit = float(values.mean()), 1.0
        d = values - mean
        if not 1e-50 < high - low < 1e50:  # a fourth power might overflow or vanish
            unit = high - low
            d /= unit
        d2 = d * d
        m2, m3, m4 = d2.sum(), np.einsum("i,i", d2, d), np.einsum("i,i", d2, d2)
        return cls._standardised(n, mean, unit, m2 / n, m3 / n, m4 / n)

    def __add__(self, other: "Moments") -> "Moments":
        n, gap = self.n + other.n, other.mean - self.mean
        unit = max(self.spread, other.spread, abs(gap))
        if unit == 0:
            return Moments(n, self.mean)
        m2 = m3 = m4 = 0.0
        for part, offset in (self, -gap * (other.n / n)), (other, gap * (self.n / n)):
            # A value of this part lies s·z + d from the common mean. Expand the powers of that.
            share, s, d = part.n / n, part.spread / unit, offset / unit
            s3, s4 = part.skewness * s**3, part.kurtosis * s**4
            m2 += share * (s**2 + d**2)
            m3 += share * (s3 + 3 * s**2 * d + d**3)
            m4 += share * (s4 + 4 * s3 * d + 6 * s**2 * d**2 + d**4)
        return self._standardised(n, self.mean + gap * (other.n / n), unit, m2, m3, m4)

    @classmethod
    def _standardised(
        cls, n: int, mean: float, unit: float, m2: float, m3: float, m4: float
    ) -> "Moments":
        return cls(n, mean, unit * math.sqrt(m2), float(m3 / m2**1.5), float(m4 / m2**2))

    @property
    def std(self) -> float:
        """The sample's standard deviation, which divides by n − 1 where `spread` divides by n."""
        return self.spread * math.sqrt(self.n / (self.n - 1))

    @property
    def std_error(self) -> float:
        return self.std / math.sqrt(self.n)

    @property
    def root_mean_square(self) -> float:
        return math.hypot(self.mean, self.spread)
