"""How many draws? The half-width falls as 1/√n, so half the width costs four times the draws.

`plan_n` works that out from a pilot run. A `Precision`, given in place of n, does it over and over
until the interval is narrow enough.

>>> from rnglab.estimators import proportion_interval
>>> plan_n(proportion_interval(50, 100, method="wald"), absolute=0.01)
9604
"""

import math

from attrs import field, frozen

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.estimators.estimate import Estimate


def _absolute(value: float | None) -> float | None:
    return None if value is None else check.positive(value, "absolute")


def _relative(value: float | None) -> float | None:
    share = None if value is None else check.positive(value, "relative")
    if share and share >= 1:
        raise InputError(f"relative is {value}; it is a share of the value, so for 1% write 0.01")
    return share


def _cap(value: float) -> int:
    return check.integer(value, "max_draws", low=2)


@frozen(kw_only=True)
class Precision:
    """Draw until the half-width is at most `absolute`, or at most `relative` times the value.

    Given both, either will do. The run stops at `max_draws` whatever happens, and says so.
    """

    absolute: float | None = field(default=None, converter=_absolute)
    relative: float | None = field(default=None, converter=_relative)
    max_draws: int = field(default=10**8, converter=_cap)

    def __attrs_post_init__(self) -> None:
        if self.absolute is None and self.relative is None:
            raise InputError("no precision is stated; give absolute= or relative=, such as 0.01")

    def growth_needed(self, estimate: Estimate) -> float:
        """The factor by which the draws must grow: 1 or less if they are enough already."""
        wanted = max(self.absolute or 0, (self.relative or 0) * abs(estimate.value))
        if estimate.half_width == 0:
            return math.inf if estimate.warnings else 0  # a rare outcome may be still to come
        ratio = estimate.half_width / wanted if wanted else math.inf
        return ratio * ratio if math.isfinite(ratio) else math.inf


def plan_n(pilot: Estimate, *, absolute: float | None = None, relative: float | None = None) -> int:
    """About how many draws would reach a half-width, at the pilot's level and by its method."""
    if not isinstance(pilot, Estimate):
        raise TypeError(f"pilot must be the Estimate from a short run, not {pilot!r}")
    n = pilot.n * Precision(absolute=absolute, relative=relative).growth_needed(pilot)
    if pilot.std_error == 0 or math.isinf(n):
        raise InputError(
            f"no n can be planned from a value of {pilot.value:g} with a standard error of "
            f"{pilot.std_error:g}; run a longer pilot, or ask for an absolute precision"
        )
    return max(math.ceil(n), 2)
