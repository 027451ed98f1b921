"""The target of a rejection method: its heights, its area, and whether a proposal reaches it all.

>>> from rnglab.distributions import Uniform
>>> study(lambda x: np.exp(-x), Proposal(Uniform(0, 5)), support=(0, math.inf))
Traceback (most recent call last):
rnglab.errors.EnvelopeError: the proposal lies on [0, 5] and misses part of the target, which is
0.002479 at x = 6; ...
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab.distributions._arrays import Floats
from rnglab.distributions._functions import evaluate
from rnglab.distributions._table import TOLERANCE
from rnglab.distributions.numeric.area import measure
from rnglab.distributions.numeric.formula import WHOLE_LINE, Formula, read, shown
from rnglab.distributions.numeric.probing import probe_points
from rnglab.distributions.numeric.series import add_up, read_integers
from rnglab.distributions.numeric.survey import FAINTEST
from rnglab.distributions.rejection.proposal import Proposal
from rnglab.errors import EnvelopeError, InputError

NEARBY = 2**9  # integers tried on each side of a discrete proposal


@frozen(eq=False)
class Target:
    read: Callable[[NDArray[Any]], Floats]
    support: tuple[float, float] | None  # None if the values are labels
    area: float
    probes: NDArray[Any]  # sorted points that show all that is known of its shape

    @cached_property
    def at_probes(self) -> Floats:
        return self.heights(self.probes)

    def heights(self, x: NDArray[Any]) -> Floats:
        """f(x), and 0 outside the support."""
        if self.support is None:
            return self.read(x)
        y = np.zeros(x.shape)
        inside = (self.support[0] <= x) & (x <= self.support[1])
        y[inside] = self.read(x[inside])
        return y


def continuous(pdf: Formula, support: tuple[float, float], breakpoints: Sequence[float]) -> Target:
    area = measure(pdf, support, breakpoints)
    probes = np.union1d(probe_points(*support), area.cells.edges)
    return Target(area.survey.heights, support, area.total, probes)


def _on_integers(pmf: Formula, support: tuple[float, float]) -> Target:
    series = add_up(pmf, support)
    k = series.k

    def heights(x: NDArray[Any]) -> Floats:
        x, p = np.round(x), np.zeros(x.shape)
        listed = (k[0] <= x) & (x <= k[-1])
        p[listed] = series.terms[x[listed].astype(np.int64) - k[0]]
        if series.tails:
            p[~listed] = np.nan_to_num(read_integers(pmf, x[~listed].astype(float)), posinf=0)
        return p

    probes = np.concatenate([k, *(tail.cells.edges for tail in series.tails)])
    return Target(heights, support, series.total, np.unique(probes.round()))


def _on_labels(pmf: Formula, labels: NDArray[Any]) -> Target:
    p = evaluate(pmf, labels).astype(float)
    if not (np.isfinite(p) & (p >= 0)).all() or not p.any():
        raise InputError(f"the target gives {p} for the values {labels}; these are not weights")
    return Target(lambda x: evaluate(pmf, x).astype(float), None, float(p.sum()), labels)


def study(
    pdf: Formula,
    proposal: Proposal,
    support: tuple[float, float] | None,
    breakpoints: Sequence[float] = (),
) -> Target:
    """The target within the proposal's reach, after making sure that none of it lies beyond."""
    if proposal.labels is not None:
        return _on_labels(pdf, proposal.labels)
    (low, high), (first, last) = support or WHOLE_LINE, proposal.support
    x, y = _beyond(pdf, proposal, (low, high), breakpoints)
    missed = np.flatnonzero((y >= FAINTEST) & (y < math.inf))
    # 3x² is positive beyond [0, 1], but a formula that never dies away is no density there. If
    # its area within reach is exactly 1, then that is plainly all that was meant.
    excusable = support is None and bool((y < 0).any() or (y[np.abs(x) > 500] > 1e-3).any())
    reach = max(low, first), min(high, last)
    if reach[0] > reach[1]:
        raise EnvelopeError(
            f"the proposal lies on {shown(first, last)} and misses the target's {shown(low, high)}"
        )
    if not missed.size or excusable:
        if proposal.is_discrete:
            target = _on_integers(pdf, (np.ceil(reach[0]), np.floor(reach[1])))
        else:
            target = continuous(pdf, reach, breakpoints)
        if not missed.size or abs(target.area - 1) <= TOLERANCE:
            return target
    gap = np.maximum(first - x[missed], x[missed] - last)
    i = missed[np.abs(np.log(gap)).argmin()]  # a plain example, about 1 away
    raise EnvelopeError(
        f"the proposal lies on {shown(first, last)} and misses part of the target, which is "
        f"{y[i]:.4g} at x = {x[i]:.7g}; choose a wider proposal or, if the target ends there, "
        f"say so with support=({reach[0]:.10g}, {reach[1]:.10g})"
    )


def _beyond(
    pdf: Formula, proposal: Proposal, support: tuple[float, float], breakpoints: Sequence[float]
) -> tuple[NDArray[Any], Floats]:
    """Points of the support that the proposal cannot reach, and the formula's readings there."""
    ends = [end for end in proposal.support if math.isfinite(end)]
    x: NDArray[Any]
    if proposal.is_discrete:
        x = np.add.outer(np.array(ends, dtype=np.int64), np.arange(-NEARBY, NEARBY + 1)).ravel()
        slack = 0.0
    else:
        x = probe_points(*support, [*ends, *breakpoints])
        slack = 1e-15 * max(map(abs, ends), default=0)  # two ways to compute an end may differ
    first, last = proposal.support
    x = x[(support[0] <= x) & (x <= support[1]) & ((x < first - slack) | (x > last + slack))]
    # Out here a formula may fail in any way, as a look-up in a table does. That is not mass.
    return x, read(pdf, x, rescue=lambda error: math.nan)
