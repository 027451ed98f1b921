"""The mean of f(X), in constant memory.

The replicates are independent, so they give the interval. The single draws give the warnings, and
the variance that plain sampling would have had. The gain is that variance over ours, draw for draw.

>>> from rnglab.distributions import Uniform
>>> from rnglab.estimators.sampling import Sampling
>>> from rnglab.generators import Replay
>>> question = Mean(Sampling.of(Uniform(), [], n=3), 0.95, score=lambda x: 10 * x)
>>> question.answer(question.tally(question.sampling.draw(Replay([0.4, 0.5, 0.6]), 3)))
5.0 (95% interval 2.5 to 7.5; student, n = 3)
"""

import math
import sys
from collections.abc import Iterator

import numpy as np
from attrs import evolve, frozen

from rnglab.estimators import _inputs, doubts
from rnglab.estimators._inputs import Floats
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.means import METHODS, interval_from
from rnglab.estimators.moments import Moments
from rnglab.estimators.questions.question import Question, Tally
from rnglab.estimators.sampling import Draws, Score
from rnglab.estimators.tails import Extremes
from rnglab.estimators.techniques.importance import few_carry_the_weight

ROUNDING = 4 * sys.float_info.epsilon


@frozen
class Mean(Question[Estimate]):
    score: Score
    method: str = "student"

    def __attrs_post_init__(self) -> None:
        _inputs.method_name(self.method, METHODS)

    def techniques(self) -> list[str]:
        return self.sampling.names

    def tally(self, draws: Draws) -> Tally:
        f = draws.scored(self.score)
        y = draws.weighted(f)
        singles = Moments.of(y)
        tally: Tally = {"singles": singles, "extremes": Extremes(y)}
        if draws.log_weights is not None:
            tally["|wf|"] = Moments.of(np.abs(y))
            tally["√w f"] = Moments.of(draws.weighted(f, power=1 / 2))
        if not self.techniques():
            return tally | {"replicates": singles}
        return tally | self.tally_replicates(draws, draws.by_replicate(y))

    def tally_replicates(self, draws: Draws, results: Floats) -> Tally:
        return {"replicates": Moments.of(results)}

    def answer(self, tally: Tally) -> Estimate:
        replicates, singles = tally["replicates"], tally["singles"]
        if not self.techniques():
            estimate = interval_from(replicates, self.level, self.method)
            return estimate.with_warnings(*self.doubts(tally, replicates, "values"))
        # A technique can cancel all the variation. What is left is rounding, which no
        # averaging removes.
        n, rounding = singles.n + self.pilot_draws, ROUNDING * singles.root_mean_square
        if replicates.spread <= rounding:
            replicates = Moments(replicates.n, replicates.mean)
        estimate = interval_from(replicates, self.level, self.method)
        ratio = self.plain_std(tally) / (replicates.std_error or math.inf)
        return evolve(
            estimate,
            low=estimate.low - rounding,
            high=estimate.high + rounding,
            n=n,
            method=f"{' + '.join(self.techniques())}, {self.method}",
            warnings=tuple(self.doubts(tally, replicates, "replicates")),
            gain=ratio * ratio / n if ratio else None,
        )

    def plain_std(self, tally: Tally) -> float:
        """The standard deviation of f(X) for one plain draw."""
        if self.sampling.importance is None:
            return float(tally["singles"].std)
        # Its variance is E[w f²] − mean², which factors as a difference of two squares.
        root, mean = tally["√w f"].root_mean_square, abs(tally["singles"].mean)
        return math.sqrt(max(root - mean, 0)) * math.sqrt(root + mean)

    def doubts(self, tally: Tally, replicates: Moments, noun: str) -> Iterator[str]:
        if self.sampling.importance:
            yield from few_carry_the_weight(tally["|wf|"])
        yield from doubts.about_mean(replicates, tally["singles"], tally["extremes"], noun)


def as_probability(estimate: Estimate) -> Estimate:
    """The mean of an indicator, kept to where a probability can lie."""
    value, low, high = np.clip([estimate.value, estimate.low, estimate.high], 0, 1)
    return evolve(estimate, value=value, low=low, high=high)
