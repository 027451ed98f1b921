"""Describing a sample: six numbers, or a smooth curve. Both follow R's defaults.

>>> summarize([1, 2, 3, 4, 10])
Summary(minimum=1.0, lower_quartile=2.0, median=3.0, mean=4.0, upper_quartile=4.0, maximum=10.0)
"""

import math

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike, NDArray

from rnglab.errors import InputError

REACH = 9  # bandwidths; further out, a bell is below 1e-17 of its height


@frozen
class Summary:
    """The six numbers that R's `summary` prints."""

    minimum: float
    lower_quartile: float
    median: float
    mean: float
    upper_quartile: float
    maximum: float


def summarize(values: ArrayLike) -> Summary:
    """The six-number summary. The p-quantile lies p(n − 1) steps along the sorted values."""
    x = finite_values(values)
    unit = _unit(x)
    x = x / unit
    least, lower, median, upper, most = np.quantile(x, [0, 0.25, 0.5, 0.75, 1])
    return Summary(*(float(v * unit) for v in (least, lower, median, x.mean(), upper, most)))


def kernel_density(values: ArrayLike, x: ArrayLike) -> NDArray[np.float64]:
    """An estimate of the pdf at x: the average of a small normal bell on each value.

    >>> kernel_density([1, 2, 3, 4, 10], [3.0]).round(4)
    array([0.1886])
    """
    centres = np.sort(finite_values(values))
    h = _bandwidth(centres)

    def bells_at(point: float) -> float:
        start, stop = np.searchsorted(centres, [point - REACH * h, point + REACH * h])
        z = (point - centres[start:stop]) / h
        return math.nan if math.isnan(point) else float(np.exp(-z * z / 2).sum())

    points = np.asarray(x, dtype=float)
    sums = np.reshape([bells_at(point) for point in points.flat], points.shape)
    return sums / (len(centres) * h * math.sqrt(2 * math.pi))


def finite_values(values: ArrayLike) -> NDArray[np.float64]:
    """A sample as a row of floats, refused if it is empty or holds a NaN or an infinity."""
    given = np.asarray(values)
    if given.dtype.kind not in "biufO":
        raise TypeError(f"values must be real numbers, not {given.dtype.name}")
    x = given.astype(float, copy=False)
    if x.ndim != 1 or len(x) == 0:
        raise InputError(f"values has shape {x.shape}; it must be one row of at least one number")
    if not np.isfinite(x).all():
        i = int(np.isfinite(x).argmin())
        raise InputError(f"values[{i}] is {x[i]}; every value must be finite")
    return x


def _bandwidth(x: NDArray[np.float64]) -> float:
    """Silverman's rule of thumb. For a normal law, the quartiles are 1.34 deviations apart."""
    if x.min() == x.max():
        raise InputError(f"every value is {x[0]:g}; a density estimate needs some spread")
    lower, upper = np.quantile(x, [0.25, 0.75])
    unit = _unit(x)
    deviation = (x / unit).std(ddof=1) * unit
    return float(0.9 * (min(deviation, (upper - lower) / 1.34) or deviation) * len(x) ** -0.2)


def _unit(x: NDArray[np.float64]) -> float:
    """A power of two, and so an exact divisor, that keeps sums and squares within range."""
    _, exponent = math.frexp(max(-x.min(), x.max()))
    return 1.0 if abs(exponent) < 400 else 2.0 ** (exponent - 1)
