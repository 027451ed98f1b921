"""Does a 95% interval cover 95% of the time? Repeat it where the truth is known, and count.

>>> from rnglab.distributions import Binomial
>>> from rnglab.estimators import proportion_interval
>>> from rnglab.generators import PCG64
>>> def wald(rng):
...     return proportion_interval(Binomial(100, 0.01).sample(rng), 100, method="wald")
>>> coverage(wald, 0.01, PCG64(1))
62.8% of 1,000 intervals covered the truth (59.8% to 65.7%); 95% were meant to, and 100.0% warned
"""

from collections.abc import Callable

from attrs import frozen

from rnglab import _checks as check
from rnglab._tables import html_table
from rnglab.estimators import _inputs
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.proportions import proportion_interval
from rnglab.generators import Generator, as_generator

MAX_REPEATS = 10**6


@frozen(repr=False)
class Coverage:
    """Repeated estimates of one truth. `share` covered it, and is an estimate like any other."""

    truth: float
    estimates: tuple[Estimate, ...]
    share: Estimate

    @property
    def warned(self) -> float:
        """The share of the estimates that carried a warning."""
        return sum(bool(estimate.warnings) for estimate in self.estimates) / len(self.estimates)

    def __repr__(self) -> str:
        repeats, covered, interval, promised, warned = self._cells()
        return (
            f"{covered} of {repeats} intervals covered the truth ({interval}); "
            f"{promised} were meant to, and {warned} warned"
        )

    def _repr_html_(self) -> str:
        headers = ["intervals", "covered", "its own interval", "promised", "warned"]
        return html_table(headers, [self._cells()])

    def _cells(self) -> list[str]:
        share = self.share
        return [
            f"{share.n:,}",
            f"{share.value:.1%}",
            f"{share.low:.1%} to {share.high:.1%}",
            f"{100 * self.estimates[0].level:.12g}%",
            f"{self.warned:.1%}",
        ]


def coverage(
    estimator: Callable[[Generator], Estimate],
    truth: float,
    rng: Generator,
    repeats: int = 1000,
    *,
    level: float = 0.95,
) -> Coverage:
    """Call `estimator(rng)` many times. `level` is that of the covered share's own interval."""
    estimator, truth = _inputs.function(estimator, "estimator"), check.finite(truth, "truth")
    rng, repeats = as_generator(rng), check.integer(repeats, "repeats", 1, MAX_REPEATS)
    level = _inputs.level(level)
    estimates = tuple(_checked(estimator(rng)) for _ in range(repeats))
    covered = sum(truth in estimate for estimate in estimates)
    return Coverage(truth, estimates, proportion_interval(covered, repeats, level=level))


def _checked(result: object) -> Estimate:
    if not isinstance(result, Estimate):
        raise TypeError(f"the estimator must return an Estimate, not a {type(result).__name__}")
    return result
