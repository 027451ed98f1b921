"""A question boils each block of draws down to a *tally*, and answers from the sum of the tallies.

A tally is a dict of things that can be added: counts, `Moments`, lists. That is all a run has to
know in order to work in blocks, or on several machines.

>>> merged({"hits": 3, "draws": [0.1]}, {"hits": 4, "draws": [0.7]})
{'hits': 7, 'draws': [0.1, 0.7]}
"""

from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

from attrs import field, frozen

from rnglab.estimators import _inputs
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.pmf import EstimatedPmf
from rnglab.estimators.sampling import Draws, Sampling

MAX_DRAWS = 10**15
MAX_KEPT = 10**8  # for a question that has to keep every draw

Tally = dict[Any, Any]
Answer = TypeVar("Answer", Estimate, EstimatedPmf)


def merged(first: Tally, second: Tally) -> Tally:
    return {key: first[key] + second[key] for key in first} if first else second


@frozen
class Question(ABC, Generic[Answer]):
    sampling: Sampling
    level: float = field(converter=_inputs.level)
    pilot_draws: int = field(default=0, kw_only=True)  # already spent, and counted in n

    @abstractmethod
    def tally(self, draws: Draws) -> Tally: ...

    @abstractmethod
    def answer(self, tally: Tally) -> Answer: ...

    def fewest_draws(self) -> int:
        return 2 * self.sampling.size + self.pilot_draws

    def most_draws(self) -> int:
        return MAX_DRAWS
