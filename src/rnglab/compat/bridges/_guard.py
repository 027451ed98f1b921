"""What other libraries need of a generator, and take on trust.

They use a uniform as an index without a check, and their rejection loops have no bound. A
generator that goes round a short cycle may hold only values that such a loop rejects.
"""

from attrs import define, field

from rnglab.errors import InputError, StalledError
from rnglab.generators import Generator, as_generator

PATIENCE = 250_000  # draws from one look for a short cycle to the next
WINDOW = 500  # draws looked at
SHORT = 100  # a longer cycle is all but sure to hold a value that is accepted


@define
class Guard:
    rng: Generator = field(converter=as_generator)
    _draws: int = 0
    _recent: list[float] = field(factory=list)

    def uniform(self) -> float:
        u = float(self.rng.uniform())
        if not 0 <= u < 1:
            raise InputError(f"{type(self.rng).__name__}.uniform() gave {u}; it must lie in [0, 1)")
        self._watch(u)
        return u

    def bits(self, k: int) -> int:
        """k fair bits, whatever the generator's modulus."""
        word = self.rng.below(1 << k)
        self._watch(word)
        return word

    def _watch(self, value: float) -> None:
        self._draws += 1
        if self._draws > PATIENCE - WINDOW:
            self._recent.append(value)
        if self._draws < PATIENCE:
            return
        recent, self._recent, self._draws = self._recent, [], 0
        for period in range(1, SHORT + 1):
            if recent[period:] == recent[:-period]:
                raise StalledError(
                    f"after {PATIENCE:,} draws {type(self.rng).__name__} is going round a cycle "
                    f"of {period}, on which a rejection loop may never end; use a longer period"
                )
