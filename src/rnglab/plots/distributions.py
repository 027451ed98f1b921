"""Figures of a sample beside its law, and of the two methods: inversion and rejection."""

import math
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from rnglab import _checks as check
from rnglab.distributions._functions import evaluate
from rnglab.distributions.describe import finite_values, kernel_density
from rnglab.errors import InputError
from rnglab.plots import _view as view
from rnglab.plots._style import BLUE, GREEN, GREY, ORANGE, RED, axes, legend, literal

__all__ = ["plot_cdf", "plot_envelope", "plot_histogram", "plot_inversion", "plot_quantiles"]

MAX_ARROWS = 50
MAX_NAMED = 12  # arrows whose u and x the legend has room for


def plot_histogram(
    values: ArrayLike,
    law: Any = None,
    *,
    kde: bool = False,
    bins: int | ArrayLike | None = None,
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A histogram under the law's pdf or pmf, and a kernel density estimate if `kde` is true.

    `bins` is a number of bars, or their edges. A few distinct whole numbers, or labels, get a
    bar each. Far tails are left out of the view and counted in a note; heights stay true.
    """
    given = np.asarray(values)
    name = literal(f"sample of {given.size:,}" if label is None else label)
    if given.size and isinstance(given.flat[0], str):
        return _label_bars(axes(ax), given, law, name)
    x = finite_values(given)
    if hasattr(law, "pdf"):
        discrete = False
    else:  # without a law to say so, whole numbers or many ties mark a discrete sample
        discrete = (
            hasattr(law, "pmf") or given.dtype.kind in "biu" or 4 * len(np.unique(x)) < len(x)
        )
    too_few = len(x) < 100 and hasattr(law, "pdf") and hasattr(law, "ppf")  # to show its range
    low, high = view.window(np.append(x, view.typical_values(law)) if too_few else x)
    ax = axes(ax)
    if bins is None and (low == high or (discrete and _few_atoms(x, low, high))):
        _atom_bars(ax, x, law, low, high, name)
    else:
        edges = _edges(x, bins, low, high, whole=discrete and bool((x % 1 == 0).all()))
        low, high = edges[0], edges[-1]
        _density_bars(ax, x, law, edges, name)
    if kde and low < high:
        grid = view.grid(low, high)
        ax.plot(grid, kernel_density(x, grid), "--", color="black", lw=1.2, label="kernel estimate")
    view.note_hidden(ax, x, low, high)
    legend(ax)
    return ax


def plot_cdf(law: Any, values: ArrayLike | None = None, ax: Axes | None = None) -> Axes:
    """The law's cdf, and the share of the values at or below each x."""
    ax = axes(ax)
    typical = view.typical_values(law)
    low, high = _draw_cdf(ax, law, typical, *view.window(typical))
    if values is not None:
        x = np.sort(finite_values(values))
        steps = np.unique([low, *view.within(x[view.ranks(len(x))], low, high), high])
        shares = np.searchsorted(x, steps, side="right") / len(x)
        beneath: dict[str, Any] = {"color": BLUE, "lw": 4, "alpha": 0.4, "zorder": 1}
        ax.step(steps, shares, where="post", label=f"sample of {len(x):,}", **beneath)
        view.note_hidden(ax, x, low, high)
        legend(ax)
    return ax


def plot_quantiles(values: ArrayLike, law: Any, ax: Axes | None = None) -> Axes:
    """The sorted values against the law's quantiles. A good sample keeps to the diagonal."""
    x = np.sort(finite_values(values))
    ranks = view.ranks(len(x))
    expected = np.asarray(law.ppf((ranks + 0.5) / len(x)), dtype=float)
    ends = [expected[0], expected[-1]]
    ax = axes(ax)
    ax.plot(expected, x[ranks], "o", color=BLUE, ms=3, alpha=0.7, label=f"sample of {len(x):,}")
    ax.plot(ends, ends, color=RED, lw=1.2, label="perfect agreement")
    ax.set(xlabel="quantile of the law", ylabel="quantile of the sample")
    if view.window(expected) != tuple(ends):  # heavy tails: linear near 0, logarithmic beyond
        width = 10 ** math.ceil(math.log10(np.quantile(np.abs(expected), 0.75)))
        ax.set_xscale("symlog", linthresh=width)
        ax.set_yscale("symlog", linthresh=width)
    legend(ax)
    return ax


def plot_inversion(law: Any, uniforms: ArrayLike, ax: Axes | None = None) -> Axes:
    """Inversion at work: each u is carried across to the cdf, and then down to its x."""
    us = [check.probability(u, "u") for u in np.ravel(uniforms).tolist()]
    check.integer(len(us), "the number of uniforms", 1, MAX_ARROWS)
    xs = finite_values(law.ppf(np.array(us)))
    typical = view.typical_values(law)
    low, high = view.window(typical)
    ax = axes(ax)
    left, _ = _draw_cdf(ax, law, np.append(typical, xs), min(low, *xs), max(high, *xs))
    highest_first = sorted(zip(us, xs, strict=True), reverse=True)
    for (u, x), colour in zip(highest_first, cycle([BLUE, GREEN, "black", ORANGE])):
        name = f"u = {u:.4g} → x = {x:.{4 if abs(x) < 1000 else 7}g}"
        ax.plot([left, x], [u, u], color=colour, lw=1)
        ax.plot(x, u, "o", color=colour, ms=4, label=name if len(us) <= MAX_NAMED else None)
        arrow = {"arrowstyle": "-|>", "color": colour, "lw": 1, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (x, 0), (x, u), arrowprops=arrow)
    # Beside the axes: inside, it would hide an arrow sooner or later.
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8, frameon=False, handlelength=1)
    ax.set(ylim=(0, 1.04), ylabel="u = F(x)")
    return ax


def plot_envelope(rejection: Any, trials: Any, ax: Axes | None = None) -> Axes:
    """Rejection at work: `trials` fall evenly under the envelope, and are kept under the target."""
    x = finite_values(trials.candidates)[: view.MAX_POINTS]
    heights = np.asarray(trials.heights)[: len(x)]
    accepted = np.asarray(trials.accepted, dtype=bool)[: len(x)]
    proposal = rejection.proposal
    typical = view.typical_values(proposal)
    low, high = view.window(np.append(typical, x))
    left, right = view.grid(low, high)[[0, -1]]
    line: dict[str, Any]
    if view.is_discrete(proposal):
        at = np.unique(view.within(np.append(typical, x), low, high))
        g, line = proposal.pmf(at), {"ls": "", "marker": "_", "ms": 14, "mew": 2}
    else:
        at = view.grid(low, high)
        g, line = proposal.pdf(at), {"lw": 1.8}
    ax, size = axes(ax), 3 if len(x) > 50 else 6
    for kept, marker, colour, name in [
        (True, "o", BLUE, "accepted"),
        (False, "x", ORANGE, "rejected"),
    ]:
        chosen = accepted == kept
        name = f"{name} ({chosen.sum():,})"
        ax.plot(x[chosen], heights[chosen], marker, color=colour, ms=size, mew=size / 4, label=name)
    ax.plot(
        at, rejection.bound * g, color=GREY, label=f"envelope {rejection.bound:.5g} g(x)", **line
    )
    ax.plot(at, rejection.target(at), color="black", label="target f(x)", **line)
    ax.set(xlabel="x", ylabel="height", xlim=(left, right), ylim=(0, None))
    view.note_hidden(ax, x, left, right)
    legend(ax)
    return ax


def _few_atoms(x: NDArray[np.float64], low: float, high: float) -> bool:
    return len(np.unique(view.within(x, low, high))) <= view.MAX_ATOMS


def _label_bars(ax: Axes, labels: NDArray[Any], law: Any, name: str) -> Axes:
    kinds, counts = np.unique(labels, return_counts=True)
    places = np.arange(len(kinds))
    ax.bar(places, counts / len(labels), 0.7, color=BLUE, alpha=0.5, label=name)
    if law is not None:
        ax.plot(places, [law.pmf(kind) for kind in kinds.tolist()], "o", color=RED, label="pmf")
    ax.set_xticks(places, [literal(kind) for kind in kinds])
    ax.set(ylabel="probability")
    legend(ax)
    return ax


def _atom_bars(
    ax: Axes, x: NDArray[np.float64], law: Any, low: float, high: float, name: str
) -> None:
    """One bar for each distinct value, as high as its share of the sample."""
    atoms, counts = np.unique(view.within(x, low, high), return_counts=True)
    marked = atoms
    if view.is_discrete(law):  # mark likely values that never came up, too
        typical = view.typical_values(law)
        marked = np.union1d(atoms, view.within(typical, *view.window(typical)))
        ax.plot(
            marked, law.pmf(marked), "o", color=RED, ms=5 if len(marked) < 30 else 3, label="pmf"
        )
    gap = np.diff(marked).min() if len(marked) > 1 else max(1, abs(low) / 100)
    span = marked[-1] - marked[0]
    ax.bar(atoms, counts / len(x), max(0.7 * gap, span / 200), color=BLUE, alpha=0.5, label=name)
    if len(marked) == 1:
        ax.set(xlim=(low - 3 * gap, low + 3 * gap))
    view.tick_whole_numbers(ax, marked)
    ax.set(xlabel="x", ylabel="probability")


def _edges(
    x: NDArray[np.float64], bins: int | ArrayLike | None, low: float, high: float, whole: bool
) -> NDArray[np.float64]:
    if bins is None:
        bins = min(max(round(2.5 * len(x) ** (1 / 3)), 5), view.MAX_ATOMS)
    if np.ndim(bins) > 0:
        edges = finite_values(bins)
        if len(edges) < 2 or (np.diff(edges) <= 0).any():
            raise InputError("bins must be a number of bars, or at least two edges that rise")
        return edges
    count = check.integer(bins, "bins", 1, 10_000)
    if whole:  # every bar must cover equally many integers, or the bars make a false comb
        width = math.ceil((high - low + 1) / count)
        return np.unique(np.arange(math.floor(low) - 0.5, high + width, width))
    if low == high:
        low, high = view.grid(low, high)[[0, -1]]
    return np.unique(np.linspace(low, high, count + 1))


def _density_bars(
    ax: Axes, x: NDArray[np.float64], law: Any, edges: NDArray[np.float64], name: str
) -> None:
    """Bars whose areas are shares of the whole sample, and not just of the part in view."""
    widths = np.diff(edges)
    heights = np.histogram(x, edges)[0] / len(x) / widths
    if ax.containers:  # a second sample on the same axes: an outline leaves the first in sight
        ax.stairs(heights, edges, color="black", lw=1.1, label=name)
    else:
        ax.bar(edges[:-1], heights, widths, align="edge", color=BLUE, alpha=0.45, label=name)
    if min(heights[0], heights[-1]) > heights.max() / 3:  # no low corner for the legend
        ax.margins(y=0.35)
    ax.set(xlabel="x", ylabel="density")
    if view.is_discrete(law):
        ax.stairs(np.diff(law.cdf(edges)) / widths, edges, color=RED, lw=1.5, label="law")
    elif hasattr(law, "pdf"):
        grid = view.grid(edges[0], edges[-1])
        pdf = evaluate(law.pdf, grid)
        ax.plot(grid, pdf, color=RED, lw=1.8, label="pdf")
        if np.nanmax(pdf) > 1.6 * heights.max() > 0:  # a pole must not flatten the bars
            ax.set_ylim(0, 1.1 * max(1.2 * heights.max(), np.nanquantile(pdf, 0.97)))


def _draw_cdf(
    ax: Axes, law: Any, typical: NDArray[Any], low: float, high: float
) -> tuple[float, float]:
    """Draw F from a little before `low` to a little after `high`, and return those two ends."""
    grid = view.grid(low, high)
    left, right = grid[0], grid[-1]
    atoms = np.unique(view.within(typical, low, high))
    if view.is_discrete(law) and len(atoms) <= view.MAX_ATOMS:
        left, right = low - 0.15 * (high - low or 5), high + 0.15 * (high - low or 5)
        after = law.cdf(atoms)
        before = after - law.pmf(atoms)
        ax.hlines([before[0], *after], [left, *atoms], [*atoms, right], color=RED, label="cdf")
        ax.vlines(atoms, before, after, color=RED, lw=0.8, linestyles=":")
        # F is continuous from the right: at a jump it takes the upper value, the filled dot.
        size = 5 if len(atoms) < 30 else 2.5
        ax.plot(atoms, before, "o", color=RED, ms=size, mfc="white", clip_on=False)
        ax.plot(atoms, after, "o", color=RED, ms=size)
        view.tick_whole_numbers(ax, atoms)
    else:
        ax.plot(grid, law.cdf(grid), color=RED, lw=1.8, label="cdf")
    ax.set(xlabel="x", ylabel="F(x) = P(X ≤ x)", xlim=(left, right), ylim=(-0.04, 1.04))
    return left, right
