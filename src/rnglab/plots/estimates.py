"""Figures of estimates: how one converges, how a pmf compares, and how often intervals cover."""

import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.estimators import Coverage, Estimate, RunningMean
from rnglab.plots._style import BLUE, GREY, ORANGE, RED, axes, legend, literal

__all__ = ["plot_convergence", "plot_pmf", "plot_coverage"]


def plot_convergence(
    running: RunningMean, truth: float | None = None, ax: Axes | None = None
) -> Axes:
    """What `running_mean` returns: the mean so far, in a band that narrows as 1/√n."""
    if not isinstance(running, RunningMean):
        raise TypeError(f"running is a {type(running).__name__}; give running_mean(values)")
    ax = axes(ax)
    # The first intervals are so wide that they would flatten the rest.
    shown = running.n >= (10 if running.n[-1] >= 100 else 0)
    n, low, high = running.n[shown], running.low[shown], running.high[shown]
    ax.plot(n, running.value[shown], color=BLUE, linewidth=1.3, label="estimate")
    ax.fill_between(n, low, high, color=BLUE, alpha=0.18, linewidth=0, label=_named(running.level))
    if truth is not None:
        ax.axhline(truth, color=ORANGE, linestyle="--", label="true value")
    ax.set(xscale="log", xlabel="number of draws", ylabel="mean so far", xmargin=0)
    legend(ax)
    return ax


def plot_pmf(estimates: Mapping[Any, Estimate], law: Any = None, ax: Axes | None = None) -> Axes:
    """What `estimate_pmf` returns, each value with its interval, over the bars of `law.pmf`."""
    if not isinstance(estimates, Mapping):
        raise TypeError(f"estimates is a {type(estimates).__name__}; give estimate_pmf(...)")
    if not estimates:
        raise InputError("there are no estimates to plot")
    ax = axes(ax)
    values = list(estimates)
    if all(isinstance(value, numbers.Real) for value in values):
        x = np.array(values, dtype=float)
        ax.xaxis.set_major_locator(MaxNLocator(integer=bool(np.all(x % 1 == 0))))
    else:
        x = np.arange(len(values), dtype=float)
        ax.set_xticks(x, [literal(value) for value in values])
    if law is not None:
        width = 0.7 * min(np.diff(np.sort(x)), default=1)
        truth = [float(law.pmf(value)) for value in values]
        ax.bar(x, truth, width, color=ORANGE, alpha=0.45, label="true pmf")
    share, low, high = np.array([(e.value, e.low, e.high) for e in estimates.values()]).T
    ax.plot(x, share, "o", color=BLUE, markersize=4 if len(x) < 50 else 2, label="estimate")
    ax.vlines(x, low, high, color=BLUE, label=_named(estimates[values[0]].level))
    ax.set(xlabel="value", ylabel="probability", ylim=(0, None))
    legend(ax)
    return ax


def plot_coverage(result: Coverage, ax: Axes | None = None, *, most: int = 100) -> Axes:
    """What `coverage` returns: its first `most` intervals, stacked, with the misses marked."""
    if not isinstance(result, Coverage):
        raise TypeError(f"result is a {type(result).__name__}; give coverage(...)")
    ax = axes(ax)
    shown = result.estimates[: check.integer(most, "most", low=1)]
    for covers, color, label, width in (True, BLUE, "cover", 0.9), (False, RED, "miss", 1.8):
        rows = [
            (i, e.value, e.low, e.high)
            for i, e in enumerate(shown, 1)
            if (result.truth in e) == covers
        ]
        run, value, low, high = np.reshape(rows, (-1, 4)).T
        ax.hlines(run, low, high, color=color, linewidth=width, label=f"{len(rows)} {label}")
        ax.plot(value, run, "o", color=color, markersize=1.3 * width)
    ax.axvline(result.truth, color=GREY, linestyle="--", label="true value")
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    ax.set(xlabel=_named(shown[0].level), ylabel="run", ymargin=0.02)
    left, right = ax.get_xlim()
    ax.set_xlim(left, right + (right - left) / 4)  # room for the legend
    ax.set_title(f"{result.share.value:.1%} of {result.share.n:,} intervals cover", fontsize=10)
    legend(ax)
    return ax


def _named(level: float) -> str:
    return f"{100 * level:.12g}% interval"
