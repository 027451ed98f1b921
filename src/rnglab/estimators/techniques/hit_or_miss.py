"""Hit or miss: throw points at a box round the graph, and count those that land under the curve.

It is the first method that books teach, and never the better one. Each throw computes f(x), and
then keeps only whether a random height is below it. So its gain is less than 1.

>>> from rnglab.estimators import estimate_integral
>>> from rnglab.generators import PCG64
>>> estimate_integral(np.sin, (0, math.pi), PCG64(1), 10_000, using=HitOrMiss(ceiling=1))
2.014 (95% interval 1.984 to 2.043; hit-or-miss, wilson, n = 10,000, gain 0.41)
"""

import math
from collections.abc import Sequence

import numpy as np
from attrs import evolve, field, frozen

from rnglab import _checks as check
from rnglab.errors import EnvelopeError, InputError
from rnglab.estimators._inputs import Floats, Function, scores, shown_row
from rnglab.estimators.box import Axis, Box
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.moments import Moments
from rnglab.estimators.questions.counts import Hits
from rnglab.estimators.questions.question import Tally
from rnglab.estimators.sampling import Draws


@frozen
class HitOrMiss:
    """For an integral over a finite box, on which the function stays from `floor` to `ceiling`."""

    ceiling: float = field(converter=lambda v: check.finite(v, "ceiling"))
    floor: float = field(default=0.0, converter=lambda v: check.finite(v, "floor"))

    def __attrs_post_init__(self) -> None:
        if self.ceiling <= self.floor:
            raise InputError(f"ceiling is {self.ceiling}; it must be above the floor, {self.floor}")

    def board(self, base: Box) -> Box:
        """The box to throw at: the region of integration, with one more axis for the height."""
        if not math.isfinite(_signed_volume(base.axes)):
            raise InputError(
                "hit-or-miss needs a box of finite volume; use the sample mean instead"
            )
        return Box((*base.axes, Axis(self.floor, self.ceiling)))

    def heights(self, f: Function, throws: Floats) -> Floats:
        """The curve's height above each throw."""
        x = list(throws.T[:-1])
        curve = scores(f, *x)
        excess = np.maximum(curve - self.ceiling, self.floor - curve)
        if excess.max() > 0:
            i = int(excess.argmax())
            raise EnvelopeError(
                f"the function is {curve[i]:.7g} at {shown_row(x, i)}, outside hit-or-miss's box "
                f"from the floor {self.floor:g} to the ceiling {self.ceiling:g}; make it taller"
            )
        return curve


@frozen
class AreaUnderCurve(Hits):
    """The share of throws below the curve, whose height is the score, scaled to an integral."""

    def tally(self, draws: Draws) -> Tally:
        curve = self.score(draws.x)
        hits = int(np.count_nonzero(draws.x[:, -1] < curve))
        return {"hits": hits, "n": len(curve), "curve": Moments.of(curve)}

    def answer(self, tally: Tally) -> Estimate:
        share = super().answer(tally)
        *base, vertical = self.sampling.target.axes
        volume, floor, height = _signed_volume(base), vertical.start, vertical.stop - vertical.start
        value, *ends = (volume * (floor + height * p) for p in (share.value, share.low, share.high))
        error = height * share.std_error
        return evolve(
            share,
            value=value,
            std_error=abs(volume) * error,
            low=min(ends),
            high=max(ends),
            method=f"hit-or-miss, {self.method}",
            gain=(tally["curve"].std_error / error) ** 2 if error else None,
        )


def _signed_volume(axes: Sequence[Axis]) -> float:
    return math.prod(axis.stop - axis.start for axis in axes)
