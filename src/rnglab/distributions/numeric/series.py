"""Summing a pmf over the integers, of which there may be infinitely many.

The terms near the mode are listed, outward in doubling steps, until they vanish. Some never do:
1/(k(k + 1)) still has a millionth of its mass beyond k = 1,000,000. So far out the terms change
slowly, and their sum is the area under a smooth curve, which `area.py` can measure.

>>> series = add_up(lambda k: 1 / k**2, (1, math.inf))
>>> round(math.sqrt(6 * series.total), 11)
3.14159265359
"""

import contextlib
import math
import time
from functools import partial
from typing import Any, NoReturn

import numpy as np
from attrs import frozen

from rnglab.distributions._arrays import Floats, Integers
from rnglab.distributions.numeric.area import Area, integrate
from rnglab.distributions.numeric.formula import Formula, as_numpy_would, read, shown
from rnglab.distributions.numeric.probing import probe_points
from rnglab.distributions.numeric.survey import FAINTEST, survey
from rnglab.errors import InputError

LARGEST = 2**53  # beyond it, floats skip whole numbers
SHORTEST_LIST, LONGEST_LIST = 2**9, 2**16  # terms on each side of the mode
WHOLE_LIST = 2**20  # a support with no more integers than this can be listed whole
MOST_CORNERS = 12  # in a tail that is to count as smooth
SLOW_CALL, SLOW_LIST = 2e-3, 2**11  # a pmf that can take so many seconds gets only so many terms


@frozen(eq=False)
class Series:
    pmf: Formula
    k: Integers  # consecutive
    terms: Floats
    left: Area | None = None  # what lies before them,
    right: Area | None = None  # and after

    @property
    def tails(self) -> list[Area]:
        return [tail for tail in (self.left, self.right) if tail is not None]

    def at(self, k: Floats) -> Floats:
        """The terms at these whole numbers of the support."""
        p, listed = np.zeros(k.shape), (self.k[0] <= k) & (k <= self.k[-1])
        p[listed] = self.terms[k[listed].astype(np.int64) - self.k[0]]
        if self.tails and not listed.all():
            p[~listed] = np.nan_to_num(_read_whole(self.pmf, k[~listed].astype(float)), posinf=0)
        return p

    @property
    def total(self) -> float:
        return float(self.terms.sum() + sum(tail.total for tail in self.tails))


def add_up(pmf: Formula, support: tuple[float, float], enough: float = math.inf) -> Series:
    """The sum. The search for mass ends early once the terms have vanished and it has `enough`."""
    low, high = support
    reach = _affordable_reach(pmf, support)
    if math.isfinite(reach):
        series = Series(pmf, *_listed(pmf, support, int(np.clip(0, low, high)), reach, 0))
        for end, i in [(low, 0), (high, -1)]:
            if series.k[i] != end and series.terms[i] > 1e-20 * series.total:
                raise InputError(
                    f"the pmf is slow to compute and has not died away by k = {series.k[i]:,}; "
                    "write its factorials and powers with math.lgamma and math.exp"
                )
    else:
        reach = WHOLE_LIST if high - low <= WHOLE_LIST else LONGEST_LIST
        k, terms = _listed(pmf, support, _rough_mode(pmf, support), reach, enough)
        if terms.sum() >= enough and not terms[[0, -1]].any():
            return Series(pmf, k, terms)
        shares = np.array_split(terms / (terms.sum() or 1), 4)
        left, right = _tail(pmf, low, k[0] - 1, shares[0]), _tail(pmf, k[-1] + 1, high, shares[-1])
        series = Series(pmf, k, terms, left, right)
    if series.total == 0:
        raise InputError(
            f"the pmf is 0 at every integer tried in {shown(low, high)}; "
            "give a support that starts near its mass"
        )
    return series


def _read_whole(pmf: Formula, k: Floats) -> Floats:
    """The pmf at whole floats, which cannot wrap around; as integers only if it insists."""
    try:
        return read(pmf, k, zero_if_absent)
    except (TypeError, IndexError):
        return read(
            pmf,
            np.array([int(one) for one in k.flat], dtype=object).reshape(k.shape),
            zero_if_absent,
        )


def zero_if_absent(error: Exception) -> float | None:
    """A pmf may be a look-up in a dict."""
    return 0.0 if isinstance(error, KeyError) else as_numpy_would(error)


def _affordable_reach(pmf: Formula, support: tuple[float, float]) -> float:
    """How far out the pmf can be called. factorial(10**9) or 2**(10**12) would never return."""

    def seconds(k: int) -> float:
        began = time.thread_time()
        with contextlib.suppress(Exception), np.errstate(all="ignore"):
            pmf(k)
        return time.thread_time() - began

    start = int(np.clip(0, *support))
    for reach in (2**j for j in range(10, 40)):
        for k in (start - reach, start + reach):
            if support[0] <= k <= support[1] and all(seconds(k) > SLOW_CALL for _ in range(3)):
                return min(reach // 2, SLOW_LIST)
    return math.inf


def _rough_mode(pmf: Formula, support: tuple[float, float]) -> int:
    k = np.unique(probe_points(max(support[0], -LARGEST), min(support[1], LARGEST)).round())
    k = k[np.argsort(np.abs(k), kind="stable")]  # of equal terms, the one nearest 0
    return int(k[np.nan_to_num(_read_whole(pmf, k), posinf=0).argmax()])


def _listed(
    pmf: Formula, support: tuple[float, float], start: int, limit: float, enough: float
) -> tuple[Integers, Floats]:
    first, last, reach = start, start - 1, SHORTEST_LIST
    terms = np.empty(0)
    while reach <= limit:
        before = np.arange(int(max(support[0], start - reach)), first)
        after = np.arange(last + 1, int(min(support[1], start + reach)) + 1)
        new = read(pmf, np.append(before, after), zero_if_absent)
        terms = np.concatenate([new[: len(before)], terms, new[len(before) :]])
        first, last, reach = first - len(before), last + len(after), 2 * reach
        vanished = not (np.isfinite(new) & (new >= FAINTEST)).any()
        found = terms[np.isfinite(terms)].clip(0, 1).sum()
        if (first, last) == support or (vanished and found > enough):
            break
    k = np.arange(first, last + 1)
    return k, _checked(k, terms)


def _checked(k: Integers, terms: Floats) -> Floats:
    """The terms, with 0 for those that fail to compute where the pmf has already died away."""
    usable = np.where(np.isfinite(terms) & (terms >= FAINTEST), terms, 0.0)
    if usable.max() > 1e290:
        raise InputError(f"the pmf has no finite sum: it passes 1e290 at k = {k[usable.argmax()]}")
    noise = 1e-13 * usable.max()
    beside_mass = np.convolve(usable > noise, [1, 0, 1])[1:-1] > 0
    wrong = np.flatnonzero((terms < -noise) | (~np.isfinite(terms) & beside_mass))
    if wrong.size:
        i = wrong[np.abs(k[wrong]).argmin()]
        mend = "" if terms[i] < 0 else ", and if it overflows write it as exp(its logarithm)"
        raise InputError(
            f"the pmf is {terms[i]:.4g} at k = {k[i]}, which is no probability; "
            f"give support=(low, high) where the formula holds{mend}"
        )
    return usable


def _tail(pmf: Formula, first: float, last: float, rim: Floats) -> Area | None:
    """The sum from first to last. The `rim`, the listed terms next to them, shows their shape."""
    if first > last:
        return None
    # No curve can stand for a pmf that is 0 at every other k, or at all but the powers of 2.
    if (np.abs(np.diff(rim, 2)) > rim[1:-1] / 10 + 1e-25).sum() > MOST_CORNERS:
        _refuse_ragged()
    try:
        found = survey(partial(_smoothed, pmf, first, last), (first - 0.5, last + 0.5))
        area = None if found is None else integrate(found)
    except InputError as error:  # the same faults, in the words for a sum
        words = str(error).replace("pdf", "pmf").replace("area", "sum").replace("x =", "k =")
        raise InputError(words) from None
    if found and len(found.summits) > MOST_CORNERS and np.abs(found.summits).max() > LARGEST / 8:
        _refuse_ragged()
    return area


def _refuse_ragged() -> NoReturn:
    raise InputError(
        "the pmf jumps up and down far out, and has not died away there; number its possible "
        "values and give the pmf of that number, as 2 * MassFunction(...) + 1 does for odd values"
    )


def _smoothed(pmf: Formula, first: float, last: float, x: Floats) -> Any:
    """A curve whose area over [k − ½, k + ½] is exactly pmf(k): a parabola, or else a flat top."""
    k = np.clip(np.round(x), first, last)
    before, p, after = _read_whole(pmf, np.clip(np.add.outer([-1, 0, 1], k), first, last))
    t, slope, bend = x - k, (after - before) / 2, after - 2 * p + before
    smooth = np.abs(slope) + np.abs(bend) < p / 10
    return np.where(smooth, p + slope * t + bend * (t * t - 1 / 12) / 2, p)
