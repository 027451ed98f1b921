"""Every cycle of an LCG, and the seeds that lead to each.

Draw an arrow from each state x to (a x + c) mod m. There are only m states, so every walk
along the arrows ends in a cycle, perhaps after a tail of states that it never sees again.

>>> cycles(LCG(a=8, c=2, m=12))
Cycles of x -> (8x + 2) mod 12:
  (2, 6) from seeds 0, 2, 3, 5, 6, 8, 9, 11
  (10,) from seeds 1, 4, 7, 10

Tails come from the primes that a shares with m. Split m = shared * rest, where `shared` holds
those primes. Modulo `shared`, multiplying by a soon wipes out all trace of the seed. Modulo
`rest`, a step can be undone, so nothing is ever lost and x mod rest alone decides the cycle.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import overload

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from rnglab._tables import html_table
from rnglab.errors import InputError
from rnglab.generators.lcg import LCG
from rnglab.generators.theory.recurrence import Recurrence

MAX_MODULUS = 2**24  # listing more than this takes too long; `census` counts without listing
SHOWN = 20  # cycles in a display, and numbers in each of its lists


def cycles(lcg: LCG) -> "Cycles":
    """Every cycle, in order of smallest state. The time is linear in m, which may reach 2**24."""
    rule = Recurrence.of(lcg)
    a, c, m = rule.a, rule.c, rule.m
    if m > MAX_MODULUS:
        raise InputError(
            f"{rule} has too many states to list, as the limit is m = {MAX_MODULUS:,}; "
            "census(lcg) counts its cycles, and orbit(lcg) gives the period of one seed"
        )
    shared = rule.shared_part()
    past_the_tail = rule.after(m.bit_length(), 0)  # a tail is at most log2(m) steps long
    smallest, lengths, seen = array("i"), array("i"), bytearray(m)
    for start in range(past_the_tail % shared, m, shared):  # the states that lie on cycles
        x, length = start, 0
        while not seen[x]:
            seen[x] = True
            x, length = (a * x + c) % m, length + 1
        if length:
            smallest.append(start)
            lengths.append(length)
    return Cycles(rule, smallest, lengths)


@frozen(repr=False)
class Cycle:
    """One cycle. Its `states` and `seeds` are listed only when asked for, to save memory."""

    _rule: Recurrence
    _smallest: int
    length: int

    @cached_property
    def states(self) -> tuple[int, ...]:
        """The states in the order visited, starting from the smallest."""
        return tuple(map(int, self._walk(self.length)))

    @cached_property
    def seeds(self) -> tuple[int, ...]:
        """Every seed that ends in this cycle, tails included, in rising order."""
        return tuple(self._rising_seeds())

    def _walk(self, n: int) -> NDArray[np.uint64]:
        """The first n states."""
        lcg = LCG(a=self._rule.a, c=self._rule.c, m=self._rule.m, seed=self._smallest)
        return np.concatenate([[np.uint64(self._smallest)], lcg.ints(n - 1)])

    def _rising_seeds(self) -> Iterator[int]:
        rest = self._rule.m // self._rule.shared_part()
        residues = self._walk(self.length)
        residues %= rest
        residues.sort()
        return (base + int(r) for base in range(0, self._rule.m, rest) for r in residues)

    def _shown(self) -> tuple[str, str]:
        """The states and the seeds as text, cut short if there are many."""
        states = _first_few(self._walk(min(self.length, SHOWN)), self.length)
        seeds = _first_few(self._rising_seeds(), self.length * self._rule.shared_part())
        return f"({states},)" if self.length == 1 else f"({states})", seeds

    def __repr__(self) -> str:
        return "{} from seeds {}".format(*self._shown())


@frozen(repr=False)
class Cycles(Sequence[Cycle]):
    """The cycles of one LCG, as a sequence of `Cycle` values."""

    _rule: Recurrence
    _smallest: Sequence[int] = field(eq=False)
    _lengths: Sequence[int] = field(eq=False)

    def __len__(self) -> int:
        return len(self._lengths)

    @overload
    def __getitem__(self, index: int) -> Cycle: ...
    @overload
    def __getitem__(self, index: slice) -> list[Cycle]: ...
    def __getitem__(self, index: int | slice) -> Cycle | list[Cycle]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        return Cycle(self._rule, self._smallest[index], self._lengths[index])

    def __repr__(self) -> str:
        lines = [f"Cycles of {self._rule}:", *map(repr, self[:SHOWN]), *self._omitted()]
        return "\n  ".join(lines)

    def _repr_html_(self) -> str:
        rows = [(str(cycle.length), *cycle._shown()) for cycle in self[:SHOWN]]
        notes = [*self._omitted(), f"Cycles of {self._rule}".replace("->", "→")]
        return html_table(["length", "states", "seeds"], rows, notes)

    def _omitted(self) -> list[str]:
        return [f"... ({len(self):,} cycles in all)"] if len(self) > SHOWN else []


def _first_few(numbers: Iterable[object], count: int) -> str:
    shown = ", ".join(map(str, islice(numbers, SHOWN)))
    return shown if count <= SHOWN else f"{shown}, ... {count:,} in all"
