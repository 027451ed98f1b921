"""The additive lagged Fibonacci generator: x[n] = (x[n-r] + x[n-s]) mod 2**32.

With the default lags, 3 and 31, it is `rand` and `random` in the GNU C library, of period
about 2**62. Mitchell and Moore's lags of 1958 were 24 and 55. The lowest bits form an LFSR,
so the output drops them.

The flaw is the definition: each uniform is the sum of two earlier ones, mod 1. The birthday
spacings test sees it, and it has biased real simulations of random walks.

>>> LaggedFibonacci(seed=1).next_int()  # as rand() in a C program on Linux
1804289383
"""

from collections import deque

from attrs import define, field

from rnglab.errors import InputError
from rnglab.generators._bits import u32
from rnglab.generators.lcg import LCG
from rnglab.generators.protocol import Generator
from rnglab.generators.seeding import checked_lags, checked_seed


@define(init=False, slots=False)
class LaggedFibonacci(Generator):
    """Seeded as by the GNU `srand`: the seed is a 32-bit word, and 0 is taken as 1."""

    modulus = 2**31

    lags: tuple[int, int]
    state: deque[int] = field(repr=lambda x: f"[{x[0]}, {x[1]}, ...]")  # the last s words

    def __init__(self, seed: int, *, lags: tuple[int, int] = (3, 31)) -> None:
        if len(checked := checked_lags(lags, "lags")) != 2:
            raise InputError(f"lags is {lags}; give two different lags, as in (24, 55)")
        r, s = checked
        seed = checked_seed(seed, bits=32) or 1
        signed = seed if seed < 2**31 else seed - 2**32  # as C reads it
        x = [seed, *LCG(a=16807, m=2**31 - 1, seed=signed).ints(s - 1).tolist()]
        self.lags, self.state = (r, s), deque(x[r:] + x[:r], maxlen=s)
        for _ in range(10 * s):  # to wash out the pattern of the LCG
            self._step()

    def next_int(self) -> int:
        return self._step() >> 1

    def _step(self) -> int:
        (r, s), x = self.lags, self.state
        x.append(u32(x[-r] + x[-s]))  # and the oldest word falls off the other end
        return x[-1]
