"""The least bound c with f(x) ≤ c·g(x) everywhere: the highest value of the ratio f/g.

The ratio is read at the target's probes, and each of its peaks is climbed. What remains is to
tell a top from a slope that only ends because floats do. Approach the place in three equal leaps
of log-distance: on the way to a limit the gains shrink, and on the way to infinity they do not.

>>> rises_for_ever(np.array([1.0, 1.5, 1.75])), rises_for_ever(np.log([10.0, 100, 1000]))
(False, True)
"""

import math
from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np

from rnglab.distributions._arrays import Floats
from rnglab.distributions.numeric.probing import climb, grain, peaks
from rnglab.distributions.rejection.proposal import Proposal
from rnglab.distributions.rejection.target import Target
from rnglab.errors import EnvelopeError

SLACK = 1e-6  # a bound may fall short by this share, as it does when rounded to seven digits
FAINT = 1e-250  # a lower g is about to underflow, so it is read as this
MOST_CLIMBS = 50


def least_bound(target: Target, proposal: Proposal) -> tuple[float, Any]:
    """The bound, and an x that needs it."""
    x, f = target.probes, target.at_probes
    if proposal.labels is not None:
        g = proposal.heights(x)
        for i in np.flatnonzero((f > 0) & (g == 0))[:1]:
            _refuse_gap(repr(x.tolist()[i]))
        ratios = f / np.maximum(g, FAINT)
        return float(ratios.max()), x[ratios.argmax()]

    def ratio(x: Floats, f: Floats | None = None) -> Floats:
        x = x.round() if proposal.is_discrete else x
        with np.errstate(over="ignore"):
            return (target.heights(x) if f is None else f) / np.fmax(proposal.heights(x), FAINT)

    low, high = trusted_range(proposal)
    trusted = (low <= x) & (x <= high)
    ends = np.array([end for end in (low, high) if x[0] < end < x[-1]])
    x, first = np.unique(np.append(x[trusted], ends), return_index=True)
    f = np.append(f[trusted], target.heights(ends))[first]
    best = highest(ratio, x, ratio(x, f))
    best = float(round(best)) if proposal.is_discrete else best
    _refuse_if_unbounded(ratio, best, proposal, x)
    return float(ratio(np.array([best]))[0]), best


def highest(f: Callable[[Floats], Floats], x: Floats, y: Floats) -> float:
    """Where f is highest, given its values y at the probes x."""
    tops = climb(f, x, np.append(y.argmax(), peaks(y, MOST_CLIMBS)))
    return float(tops[f(tops).argmax()])


def rises_for_ever(values: Floats) -> bool:
    """Whether three readings, taken on the way to some place, gain as much at each leap."""
    if math.isinf(values[-1]):
        return True
    earlier, later = np.diff(values)
    return bool(later > SLACK * values[-1] and later >= 0.9 * earlier >= 0)


def trusted_range(proposal: Proposal) -> tuple[float, float]:
    """The support, less a sliver at each end where g is 0 or infinite and f/g is mostly rounding."""
    low, high = proposal.support

    def trimmed(end: float, inward: int) -> float:
        if math.isinf(end) or proposal.is_discrete:
            return end
        inner = end + inward * min(2**24 * grain(end), SLACK * (high - low))
        at_end, at_inner = proposal.heights(np.array([end, inner]))
        return end if at_end > 0 and math.isclose(at_end, at_inner, rel_tol=0.01) else float(inner)

    return trimmed(low, 1), trimmed(high, -1)


def _refuse_if_unbounded(
    ratio: Callable[[Floats], Floats], best: float, proposal: Proposal, probes: Floats
) -> None:
    middle, g = proposal.middle, float(proposal.heights(np.array([best]))[0])
    end = proposal.support[best > middle]
    if not g > FAINT / 2:
        reached = probes[proposal.heights(probes) > FAINT]
        if (proposal.is_discrete and math.isfinite(end)) or (
            reached.size and reached[0] < best < reached[-1]
        ):
            _refuse_gap(f"{best:.7g}")
        _refuse_growth(end)
    if math.isinf(end) and g * abs(best - middle) < 1e-30:  # further out than any draw goes
        if rises_for_ever(ratio(middle + (best - middle) * np.array([0.25, 0.5, 1]))):
            _refuse_growth(end)
    elif not proposal.is_discrete:
        at_end = best in trusted_range(proposal) or g * abs(best - end) < 1e-30
        place = end if at_end and math.isfinite(end) else best
        distances = max(abs(best - place), 16 * grain(place)) * np.array([256, 16, 1])
        if any(rises_for_ever(ratio(place + side * distances)) for side in (-1, 1)):
            _refuse_growth(place)


def _refuse_gap(x: str) -> NoReturn:
    raise EnvelopeError(
        f"the proposal misses part of the target: at x = {x} the target is positive and the "
        "proposal is 0; choose a proposal without that gap"
    )


def _refuse_growth(place: float) -> NoReturn:
    mend = "a heavier tail" if math.isinf(place) else "at least as much weight there"
    raise EnvelopeError(
        f"no bound exists: the ratio of target to proposal grows without limit as x approaches "
        f"{0 if abs(place) < 1e-290 else place:.7g}; choose a proposal with {mend}"
    )
