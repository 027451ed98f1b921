"""Control variates: correct the estimate by the error seen in something whose mean is known.

For any slope β, f − β(g − E g) has the same mean as f. The best β is that of the regression of f
on g, and with correlation ρ it gains 1 / (1 − ρ²). The slope is fitted on a short pilot run and
then held fixed, so the replicates that follow are unbiased and independent.

>>> from rnglab.estimators import estimate_integral
>>> from rnglab.generators import PCG64
>>> estimate_integral(np.exp, (0, 1), PCG64(1), 10_000, using=Control(lambda x: x, known=1 / 2))
1.7188 (95% interval 1.7175 to 1.7201; control, student, n = 10,000, gain 58)
"""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from attrs import field, frozen

from rnglab import _checks as check
from rnglab.estimators import _inputs
from rnglab.estimators._inputs import Floats, Function
from rnglab.estimators.box import Box
from rnglab.estimators.moments import Moments
from rnglab.estimators.questions.mean import ROUNDING, Mean
from rnglab.estimators.questions.question import Tally
from rnglab.estimators.sampling import Draws, Score
from rnglab.generators import Generator

MOST_PILOT = 2000  # replicates; by then the slope is as good as known
DISBELIEF = 8  # standard errors between a control's sample mean and its stated one


@frozen
class Control:
    """A function `g` of the draws, whose mean is `known`. In an integral, that is its integral."""

    g: Function
    known: float

    def __attrs_post_init__(self) -> None:
        _inputs.function(self.g, "a control")
        check.finite(self.known, "known")


@frozen
class ControlledMean(Mean):
    controls: Sequence[tuple[Score, float]] = field(kw_only=True)  # each g, with its known mean
    slopes: Sequence[float] = field(kw_only=True)

    @classmethod
    def after_pilot(
        cls, mean: Mean, controls: Sequence[Control], rng: Generator, n: int
    ) -> "ControlledMean":
        """Fit the slopes on a twentieth of the n draws, or on the few that a fit needs."""
        sampling = mean.sampling
        count = max(min(n // sampling.size // 20, MOST_PILOT), 10 + 2 * len(controls))
        _inputs.enough(n, (count + 2) * sampling.size, "a pilot run and an interval")
        scorer = sampling.target.integrand if isinstance(sampling.target, Box) else _inputs.scores
        scores: list[Score] = [mean.score, *(partial(scorer, control.g) for control in controls)]
        sizes = (min(sampling.block, count - done) for done in range(0, count, sampling.block))
        blocks = (sampling.draw(rng, size) for size in sizes)
        f, *gs = np.hstack([[_results(draws, score) for score in scores] for draws in blocks])
        return cls(
            sampling,
            mean.level,
            mean.score,
            mean.method,
            pilot_draws=count * sampling.size,
            controls=[
                (g, float(control.known)) for g, control in zip(scores[1:], controls, strict=True)
            ],
            slopes=_regression(f, gs),
        )

    def techniques(self) -> list[str]:
        return [*self.sampling.names, "control"]

    def tally_replicates(self, draws: Draws, results: Floats) -> Tally:
        tally: Tally = {}
        for i, ((g, known), slope) in enumerate(zip(self.controls, self.slopes, strict=True)):
            observed = _results(draws, g)
            results = results - slope * (observed - known)
            tally["control", i] = Moments.of(observed)
        return tally | {"replicates": Moments.of(results)}

    def doubts(self, tally: Tally, replicates: Moments, noun: str) -> Iterator[str]:
        for i, (_, known) in enumerate(self.controls):
            seen = tally["control", i]
            if abs(seen.mean - known) > DISBELIEF * (seen.std_error + ROUNDING * abs(known)):
                yield (
                    f"a control was said to give {known:.7g} but its draws give {seen.mean:.7g}; "
                    "if the known value is wrong, so is this estimate"
                )
        yield from super().doubts(tally, replicates, noun)


def _results(draws: Draws, score: Score) -> Floats:
    return draws.by_replicate(draws.weighted(draws.scored(score)))


def _regression(f: Floats, gs: Sequence[Floats]) -> list[float]:
    """Least-squares slopes. A control that varies only by rounding gets a slope of 0."""
    samples = [Moments.of(g) for g in gs]
    units = [m.spread if m.spread > ROUNDING * abs(m.mean) else np.inf for m in samples]
    columns = [(g - m.mean) / unit for g, m, unit in zip(gs, samples, units, strict=True)]
    slopes = np.linalg.lstsq(np.column_stack(columns), f - Moments.of(f).mean, rcond=1e-10)[0]
    return [float(slope / unit) for slope, unit in zip(slopes, units, strict=True)]
