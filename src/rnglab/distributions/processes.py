"""The Poisson process: arrival times, with independent exponential gaps between them.

For a rate that varies with time, thin (Lewis and Shedler, 1979): let candidates arrive at a
constant rate `bound`, and keep the one at time t with chance rate(t)/bound.

>>> from rnglab.generators import Replay
>>> PoissonProcess(rate=1, duration=2).sample(Replay([0.5, 0.5, 0.5]))  # gaps of log 2
array([0.69314718, 1.38629436])
"""

import math
from typing import Any

import numpy as np
from attrs import field, frozen
from attrs.validators import optional
from numpy.typing import NDArray

from rnglab.distributions import _parameters as parameter
from rnglab.distributions._arrays import Floats, objects
from rnglab.distributions._functions import evaluate
from rnglab.distributions._parameters import checked
from rnglab.distributions.protocol import Distribution
from rnglab.errors import EnvelopeError, InputError, StalledError
from rnglab.generators import Generator, anticipate

MOST_ARRIVALS = 10**7  # expected in one path, counting those thinned away
LONGEST_GAP = 37  # at rate 1, since −log(1 − u) ≤ 53·log 2


def _rate(value: Any, name: str) -> Any:
    return value if callable(value) else parameter.within(value, name, 0, parameter.LARGEST)


@frozen
class PoissonProcess(Distribution):
    """The arrival times in [0, duration]. One value is an array of times; n values are n arrays.

    `rate` is a number, or a function of time that never exceeds `bound`.

    Method: one uniform for each gap, the last of which passes the end. When thinning, each
        candidate's gap is followed by one uniform for its test.
    Range: at most 1e7 expected candidates in a path.
    """

    rate: Any = field(validator=checked(_rate), repr=parameter.name_of)
    duration: float = field(validator=checked(parameter.spread))
    bound: float | None = field(default=None, validator=optional(checked(parameter.spread)))

    def __attrs_post_init__(self) -> None:
        if callable(self.rate) == (self.bound is None):
            raise InputError("give bound=, the greatest rate, if and only if rate is a function")
        if (expected := self._pace * self.duration) > MOST_ARRIVALS:
            raise InputError(
                f"a path would have about {expected:.3g} arrivals, and the limit is "
                f"{MOST_ARRIVALS:,}; split the duration into parts"
            )
        if self.bound:
            self._rates(self.duration * np.linspace(1e-9, 1, 1001))

    @property
    def _pace(self) -> float:
        """The rate of the candidates."""
        return self.bound or float(self.rate)

    def draw(self, rng: Generator, n: int) -> NDArray[Any]:
        anticipate(rng, int(n * self._pace * self.duration))
        return objects(self._path(rng) for _ in range(n))

    def _path(self, rng: Generator) -> Floats:
        if self._pace == 0:
            return np.empty(0)
        tests = 0 if self.bound is None else 1
        rows = _arrivals(rng, self._pace * self.duration, tests)
        times: Floats = np.minimum(rows[:, 0] / self._pace, self.duration)
        return times[rows[:, 1] * self._pace < self._rates(times)] if tests else times

    def _rates(self, times: Floats) -> Floats:
        rates = evaluate(self.rate, times).astype(np.float64)
        if (bad := np.flatnonzero(~(rates >= 0))).size:
            raise InputError(f"rate({times[bad[0]]:g}) is {rates[bad[0]]}; it must be 0 or more")
        if (rates > self._pace * (1 + 1e-12)).any():
            i = rates.argmax()
            raise EnvelopeError(
                f"rate({times[i]:g}) is {rates[i]:.7g}, above the bound {self.bound:g}, so too few "
                "would arrive there; raise the bound to the greatest rate"
            )
        return rates


def _arrivals(rng: Generator, end: float, extra: int) -> Floats:
    """A row for each arrival at rate 1 up to `end`: its time, then `extra` fresh uniforms."""
    blocks, count, t = [np.empty((0, 1 + extra))], 0, 0.0
    while count <= 2 * end + 1000:
        # So many gaps are sure to end in time, and can be drawn at once with no uniform wasted.
        if sure := int((end - t) / LONGEST_GAP):
            block = rng.uniforms(sure * (1 + extra)).reshape(sure, 1 + extra)
            times = np.cumsum(np.append(t, -np.log1p(-block[:, 0])))[1:]
            block = np.column_stack((times, block[:, 1:]))
        elif (t := t - math.log1p(-rng.uniform())) <= end:
            block = np.array([[t, *(rng.uniform() for _ in range(extra))]])
        else:
            return np.concatenate(blocks)
        blocks.append(block)
        count, t = count + len(block), block[-1, 0]
    raise StalledError(
        f"{count:,} arrivals came where about {end:,.0f} were expected; {rng!r:.80} is stuck on "
        "small values, so try another seed or generator"
    )
