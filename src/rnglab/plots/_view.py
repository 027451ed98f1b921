"""Choosing what a figure shows: which stretch of the x-axis, and which points on it."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from rnglab.plots._style import GREY

MAX_POINTS = 2000  # more marks than this only hide each other
MAX_ATOMS = 80  # more bars or steps than this cannot be told apart
FEW = 12  # distinct values, such as a lottery's prizes, that are all shown however far apart
FAR = 25  # a range of this many interquartile ranges would squeeze the bulk into a sliver
FENCE = 5  # so the view then ends this many of them beyond each quartile


def is_discrete(law: object) -> bool:
    return hasattr(law, "pmf") and not hasattr(law, "pdf")


def typical_values(law: Any) -> NDArray[Any]:
    """Evenly spaced quantiles, which stand in for a sample of the law."""
    return np.asarray(law.ppf((np.arange(1000) + 0.5) / 1000))


def window(values: NDArray[Any]) -> tuple[float, float]:
    """The range of the values, less the far tails if those would hide the rest."""
    low, lower, upper, high = np.quantile(values.astype(float), [0, 0.25, 0.75, 1]).tolist()
    spread = upper - lower
    resolution = 1e-12 * max(abs(lower), abs(upper), 1e-280)
    if resolution < spread < (high - low) / FAR and len(np.unique(values)) > FEW:
        return max(low, lower - FENCE * spread), min(high, upper + FENCE * spread)
    return low, high


def within(values: NDArray[Any], low: float, high: float) -> NDArray[Any]:
    return values[(low <= values) & (values <= high)]


def grid(low: float, high: float) -> NDArray[np.float64]:
    """Points for a curve, a little beyond both ends."""
    margin = 0.04 * (high - low) or 0.5 * abs(low) or 0.5
    return np.linspace(low - margin, high + margin, 601)


def ranks(n: int) -> NDArray[np.int64]:
    """Enough places in a sorted sample of n to draw it: an even spread, and both tails whole."""
    tail = np.arange(min(n, 100))
    even = np.linspace(0, n - 1, min(n, MAX_POINTS)).round().astype(np.int64)
    return np.unique(np.concatenate([tail, even, n - 1 - tail]))


def tick_whole_numbers(ax: Axes, values: NDArray[Any]) -> None:
    """Keep ticks such as 1.5 off an axis of counts."""
    if (values % 1 == 0).all():
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def note_hidden(ax: Axes, values: NDArray[Any], low: float, high: float) -> None:
    """Own up, beneath the axis, to the values that the view leaves out."""
    if hidden := len(values) - len(within(values, low, high)):
        note = ax.annotate(
            f"{hidden:,} of {len(values):,} outside the view",
            xy=(0, 0),
            xycoords="axes fraction",
            xytext=(0, -22),
            textcoords="offset points",
        )
        note.set(color=GREY, fontsize=8, verticalalignment="top")
