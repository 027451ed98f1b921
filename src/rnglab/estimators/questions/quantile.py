"""A quantile, which needs every draw kept.

Plain draws go to `quantile_interval`. Draws that are weighted or dependent have no binomial count,
so Woodruff's (1952) idea takes its place: estimate the cdf, find the error r of that estimate at
the quantile, and read the cdf backwards at p − r and p + r.

>>> from rnglab.distributions import Normal
>>> from rnglab.estimators import Importance, estimate_quantile
>>> from rnglab.generators import PCG64
>>> estimate_quantile(Normal(), PCG64(1), 10_000, p=1e-9, using=Importance(Normal(mu=-6)))
-5.9971 (95% interval -6.0048 to -5.9900; importance, woodruff, n = 10,000, gain 1.5e+8)
"""

import math

import numpy as np
from attrs import evolve, frozen

from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.critical import normal_critical
from rnglab.estimators.intervals.quantiles import fewest_values, quantile_interval
from rnglab.estimators.questions.mean import Mean
from rnglab.estimators.questions.question import MAX_KEPT, Question, Tally
from rnglab.estimators.sampling import Draws, Score


@frozen
class Quantile(Question[Estimate]):
    score: Score
    p: float

    def fewest_draws(self) -> int:
        by_rank = 0 if self.sampling.importance else fewest_values(self.p, self.level)
        return max(super().fewest_draws(), by_rank)

    def most_draws(self) -> int:
        return MAX_KEPT

    def tally(self, draws: Draws) -> Tally:
        return {"blocks": [evolve(draws, x=draws.scored(self.score))]}

    def answer(self, tally: Tally) -> Estimate:
        draws = Draws.joined(tally["blocks"])
        if self.sampling.names:
            return self._woodruff(draws)
        return quantile_interval(draws.x, self.p, level=self.level)

    def _woodruff(self, draws: Draws) -> Estimate:
        n, p, lower = len(draws.x), self.p, self.p <= 1 / 2
        w = draws.weighted(np.ones(n))
        order = np.argsort(draws.x, kind="stable")
        order = order[w[order] > 0]
        x, w = np.concatenate([[-math.inf], draws.x[order], [math.inf]]), w[order]
        # Add up the weights from the nearer tail, where a good proposal has put its draws.
        cdf = np.cumsum(w) / n if lower else 1 - (np.cumsum(w[::-1])[::-1] - w) / n
        cdf = np.maximum.accumulate(cdf)

        def quantile(share: float, further: int = 0) -> float:
            return float(x[np.clip(np.searchsorted(cdf, share) + 1 + further, 0, len(x) - 1)])

        value = quantile(p)
        beyond = Mean(self.sampling, self.level, lambda y: ((y <= value) == lower) * 1.0)
        tail = beyond.answer(beyond.tally(draws))
        # The cdf moves in steps, so go one draw further to each side.
        low, high = quantile(p - tail.half_width, -1), quantile(p + tail.half_width, +1)
        # Without weights, replicates that agree only mean that the pattern has found the rank.
        warnings = tail.warnings if self.sampling.importance else ()
        if not math.isfinite(high - low):
            warnings = ("too few draws fell past the quantile to bound it; draw more",)
        return evolve(
            tail,
            value=value,
            std_error=(high - low) / (2 * normal_critical(self.level)),
            low=low,
            high=high,
            method=f"{' + '.join(self.sampling.names)}, woodruff",
            warnings=warnings,
        )
