"""Importance sampling: draw where it matters, and weigh each draw to undo the cheating.

For X with density p and Y with density q, E f(X) = E[w(Y) f(Y)], where w = p/q. This needs q > 0
wherever p > 0, and works best when q is shaped like |f|·p. Far in a tail both densities round to
0 while their ratio does not, so weights are kept as logarithms.

>>> from rnglab.distributions import Normal
>>> from rnglab.estimators import estimate_probability
>>> from rnglab.generators import PCG64
>>> shifted = Importance(Normal(mu=6))
>>> estimate_probability(Normal(), PCG64(1), 10_000, of=lambda z: z > 6, using=shifted)
1.002e-9 (95% interval 9.51e-10 to 1.053e-9; importance, student, n = 10,000, gain 1.5e+8)
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from rnglab.distributions import Distribution
from rnglab.distributions._functions import evaluate
from rnglab.errors import EnvelopeError, InputError
from rnglab.estimators._inputs import Floats
from rnglab.estimators.box import Box
from rnglab.estimators.feeding import Inverted
from rnglab.estimators.moments import Moments

PROBES = 2000  # quantiles of the target at which the proposal must have density


def _unchanging(proposal: Any) -> Any:
    return tuple(proposal) if isinstance(proposal, list) else proposal


@frozen
class Importance:
    """Draw from `proposal`. An integral takes one for all its variables, or a list of one each."""

    name = "importance"

    proposal: Any = field(converter=_unchanging)

    def source(self, target: Any) -> Distribution:
        """What to draw from in the target's place, once it is known to cover the target."""
        pairs = self._pairs(target)
        for law, proposal in pairs:
            _check_covers(law, proposal)
        if isinstance(target, Box):
            return Inverted(tuple(proposal.ppf for _, proposal in pairs), rows=True)
        return self.proposal  # type: ignore[no-any-return]

    def log_weights(self, target: Any, x: NDArray[Any]) -> Floats:
        total = np.zeros(len(x))
        for (law, proposal), y in zip(self._pairs(target), x.reshape(len(x), -1).T, strict=True):
            with np.errstate(invalid="ignore"):
                total += _log_density(law, y) - _log_density(proposal, y)
        if not (total < math.inf).all():
            raise EnvelopeError(
                f"the weight p/q is not a finite number at x = {x[np.argmin(total < math.inf)]}; "
                "choose a proposal whose draws stay off the poles and zeros of the densities"
            )
        return total

    def _pairs(self, target: Any) -> list[tuple[Any, Any]]:
        if not isinstance(target, Box):
            return [(target, self.proposal)]
        k = target.dimension
        proposals = self.proposal if isinstance(self.proposal, tuple) else (self.proposal,) * k
        if len(proposals) != k:
            raise InputError(
                f"there are {len(proposals)} proposals for {k} variables; give one each"
            )
        return list(zip(target.axes, proposals, strict=True))


def few_carry_the_weight(sizes: Moments) -> Iterator[str]:
    """`sizes` are the |w·f|. Were k of them equal and the rest 0, (Σ)² / Σ(²) would be k."""
    if sizes.mean > 0:
        effective = sizes.n * (sizes.mean / sizes.root_mean_square) ** 2
        if effective < min(100, sizes.n / 10):
            yield (
                f"a few draws carry the importance weights (in effect {effective:.0f} of "
                f"{sizes.n:,}), so the interval is not to be trusted; move or widen the proposal"
            )


def _check_covers(target: Any, proposal: Any) -> None:
    if _is_discrete(target, "target") != _is_discrete(proposal, "proposal"):
        raise EnvelopeError(
            "one of the target and the proposal is discrete and the other continuous, "
            "so p/q means nothing; choose a proposal of the target's kind"
        )
    (a, b), (c, d) = target.support(), proposal.support()
    mend = "no weight can make up for draws that never come, so choose a wider proposal"
    if a < c or d < b:
        raise EnvelopeError(
            f"the proposal covers [{c:g}, {d:g}] but the target's support is [{a:g}, {b:g}]; {mend}"
        )
    x = evaluate(target.ppf, (np.arange(PROBES) + 0.5) / PROBES)
    gaps = np.isneginf(_log_density(proposal, x)) & np.isfinite(_log_density(target, x))
    if gaps.any():
        raise EnvelopeError(
            f"the proposal misses x = {x[gaps][0]:g} of the target's support; {mend}"
        )


def _is_discrete(law: Any, role: str) -> bool:
    has_density = any(hasattr(law, name) for name in ("pdf", "logpdf", "pmf"))
    if not (has_density and hasattr(law, "ppf") and hasattr(law, "support")):
        raise TypeError(
            f"the {role} of importance sampling must be a law, with a pdf or pmf, a ppf and a "
            f"support; a {type(law).__name__} is not, but Density(pdf, support=...) makes one"
        )
    return hasattr(law, "pmf")


def _log_density(law: Any, x: NDArray[Any]) -> Floats:
    name = "pmf" if hasattr(law, "pmf") else "pdf"
    if hasattr(law, f"log{name}"):
        with np.errstate(all="ignore"):
            return np.asarray(getattr(law, f"log{name}")(x), dtype=float)
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(evaluate(getattr(law, name), x)), dtype=float)
