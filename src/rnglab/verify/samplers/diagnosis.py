"""Naming the likely mistake: undo each common one, and see whether the values then fit.

A guess is offered only if the mended values pass the very tests that the real ones failed.
"""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator
from typing import Any

import attrs
import numpy as np

from rnglab.verify.samplers.fit import misfit, percent
from rnglab.verify.samplers.sweep import sweep_misfit
from rnglab.verify.samplers.table import Floats, Table
from rnglab.verify.samplers.target import Target, as_target, blur

Mend = Callable[[Floats], Floats]
Guesses = Iterator[tuple[str, Mend]]
QUARTILES = np.array([0.25, 0.5, 0.75])


def diagnose(x: Floats, swept: Floats | None, target: Target) -> str:
    """The likely mistake behind the random values x and those of a sweep, or "" if none fits."""

    def fits(mend: Mend, law: Target, estimated: bool = False) -> bool:
        mended = mend(x)
        if np.isnan(mended).any() or misfit(mended, law):
            return False
        if law.impossible(mended[:200]).mean() > 0.02 * estimated:  # an estimate may overshoot
            return False
        return swept is None or not sweep_misfit(mend(swept), law)

    if fits(lambda v: v, target):
        return ""  # the fault is too rare to tell one guess from another
    if x.min() == x.max():
        return "every value is the same; does the result depend on the uniforms?"
    if target.labels is not None:
        return _missing_values(x, target)
    for hint, mend in itertools.chain(_named_slips(target), _changes_of_form(target)):
        if fits(mend, target):
            return hint
    for hint, law in _other_parameters(target.law):
        if fits(lambda v: v, law):
            return hint
    if hint := _missing_values(x, target) or _clipped_tail(x, target):
        return hint
    for hint, mend in _shifts_and_stretches(x if swept is None else swept, target):
        if fits(mend, target, estimated=True):
            return hint
    return _too_few_values(x, target)


def general_advice(draws: set[float], target: Target) -> str:
    """Where to look when no guess fits, judging by how many uniforms each value took."""
    discrete = target.mass_near(target.cuts).max() > 1e-6
    if draws == {1} and discrete:
        return "check where u is cut: at the cumulative sums, and with int() rather than round()"
    if draws == {1}:
        return "check the inverse of the cdf; if the method needs several uniforms, draw each one"
    if len(draws) == 1:
        return "check the formula, and the range of each random choice"
    if discrete:
        return "check when the loop stops; a search should compare one u with every step"
    return (
        "if this is rejection, is the bound at least the largest f/g, and the test the right way?"
    )


def _stretch(factor: float, centre: float) -> Mend:
    """Undo a stretch by `factor` about `centre`."""
    return lambda v: centre + (v - centre) / factor


def _named_slips(target: Target) -> Guesses:
    start = "does your count start at 0 or at 1, and is the last step counted?"
    yield f"every value is 1 too large: off by one; {start}", lambda v: v - 1
    yield f"every value is 1 too small: off by one; {start}", lambda v: v + 1
    mean, variance = (_moment(target.law, name) for name in ("mean", "var"))
    if target.low >= 0:
        scale = _moment(target.law, "scale")
        scale = scale if scale > 0 else variance / mean if mean else math.nan  # as for a gamma
        if scale > 0:
            slip = "the rate as the scale" if scale < 1 else "the scale as the rate"
            yield (
                f"this fits scale {1 / scale:.4g}; did you use {slip}? "
                f"The law has scale {scale:.4g} and rate {1 / scale:.4g}",
                _stretch(scale**-2, target.low),
            )
    if 0 < variance < math.inf:
        sigma = math.sqrt(variance)
        for used, slip in (
            (variance, "use the variance as the deviation"),
            (math.sqrt(sigma), "take the square root of the deviation, as if it were the variance"),
            (1, "forget to multiply by the deviation"),
        ):
            hint = f"this fits deviation {used:.4g}, not {sigma:.4g}; did you {slip}?"
            yield hint, _stretch(used / sigma, mean)


def _changes_of_form(target: Target) -> Guesses:
    yield "the negatives of the values fit; is a minus sign missing?", np.negative
    if math.isfinite(ends := target.low + target.high):
        hint = "the mirror image fits; is a comparison reversed, or p swapped with 1 − p?"
        yield hint, lambda v: ends - v
    if isinstance(target.law, Table):
        points = target.law.points
        hint = "the values look like positions in the table; return the value at that position"
        yield hint, lambda v: np.interp(v, np.arange(len(points)), points, math.nan, math.nan)
    yield "exp of the values fits; is the last step, exp, missing?", np.exp
    yield "the square roots of the values fit; is a square root missing?", np.sqrt
    yield "the reciprocals of the values fit; has an exponent the wrong sign?", lambda v: 1 / v


def _other_parameters(law: Any) -> Iterator[tuple[str, Target]]:
    """One of rnglab's laws with a parameter slightly wrong, or with two exchanged."""
    fields = attrs.fields(type(law)) if attrs.has(type(law)) else ()
    values = {f.alias: getattr(law, f.name) for f in fields if f.init}
    numbers = {name: v for name, v in values.items() if type(v) in (int, float) and v}
    slips: list[tuple[dict[str, float], str]] = []
    for name, v in numbers.items():
        if name == "p":
            slips.append(({name: round(1 - v, 12)}, "did you swap success and failure?"))
        elif v == int(v):
            slips += [({name: v + step}, f"is {name} off by one?") for step in (-1, 1)]
        slips.append(({name: 1 / v}, f"did you use 1/{name} for {name}?"))
    for a, b in itertools.combinations(numbers, 2):
        slips.append(({a: numbers[b], b: numbers[a]}, f"did you swap {a} and {b}?"))
    for changes, slip in slips:
        with contextlib.suppress(TypeError, ValueError):  # not every change is a valid law
            shown = ", ".join(f"{name} = {v:.6g}" for name, v in changes.items())
            yield f"this fits {shown}; {slip}", as_target(attrs.evolve(law, **changes))


def _shifts_and_stretches(x: Floats, target: Target) -> Guesses:
    """Match the quartiles of the values to the law's."""
    seen, due = np.quantile(x, QUARTILES, method="inverted_cdf"), target.ppf(QUARTILES)
    shift = float(np.median(seen - due))
    way = "large" if shift > 0 else "small"
    yield (
        f"the shape fits, but every value is about {abs(shift):.3g} too {way}",
        lambda v: v - shift,
    )
    if due[2] > due[0] and seen[2] > seen[0]:
        factor = float(np.abs(seen).sum() / np.abs(due).sum())
        log10 = "; did you use log10 for the natural log?" * (abs(factor * math.log(10) - 1) < 0.05)
        hint = f"the shape fits, but the values are about {factor:.3g} times the law's{log10}"
        yield hint, _stretch(factor, 0)
        factor = float((seen[2] - seen[0]) / (due[2] - due[0]))
        yield (
            f"the shape fits, but the spread is about {factor:.3g} times the law's and the median "
            f"is {target.show(seen[1])} for {target.show(due[1])}; check the scale and the shift",
            lambda v: due[1] + (v - seen[1]) / factor,
        )


def _clipped_tail(x: Floats, target: Target) -> str:
    """Values stop short of a tail, though they fit the part of the law that they reach."""
    low, high = x.min(keepdims=True), x.max(keepdims=True)
    below, above = target.cdf(low - blur(low))[0], 1 - target.cdf(high + blur(high))[0]
    inner = x[(x > low) & (x < high)]
    outside = low[0] < target.low or high[0] > target.high
    if max(below, above) * len(x) < 10 or below + above > 0.75 or outside or not len(inner):
        return ""
    start, stop = target.cdf(low + blur(low))[0], target.cdf(high - blur(high))[0]
    due = (target.cdf(target.cuts) - start) / (stop - start)
    seen = np.searchsorted(np.sort(inner), target.cuts, side="right") / len(inner)
    if not np.abs(seen - np.clip(due, 0, 1)).max() < 2 / math.sqrt(len(inner)):
        return ""
    side, end, mass = ("above", high, above) if above >= below else ("below", low, below)
    return (
        f"no value is {side} {target.show(end[0])}, where the law has {percent(mass, 2)}: a "
        "clipped tail; look for a min or max, a missing branch, or a range that ends too soon"
    )


def _missing_values(x: Floats, target: Target) -> str:
    absent = target.cuts[~np.isin(target.cuts, x)]
    absent = absent[target.mass_near(absent) * len(x) > 20]
    if 1 <= len(absent) <= 2 and not target.impossible(x).any():
        return f"{target.show(absent[0])} never comes up; is a range or a comparison off by one?"
    return ""


def _too_few_values(x: Floats, target: Target) -> str:
    distinct = np.unique(x)
    if len(distinct) < len(x) / 2 and target.mass_near(distinct[:1000]).sum() < 1e-6:
        return f"there are only {len(distinct):,} different values; are they rounded?"
    return ""


def _moment(law: Any, name: str) -> float:
    """A method's result or an attribute, or NaN for a law that has no such thing."""
    try:
        value = getattr(law, name)
        return float(value() if callable(value) else value)
    except (AttributeError, TypeError, ValueError, ArithmeticError):
        return math.nan
