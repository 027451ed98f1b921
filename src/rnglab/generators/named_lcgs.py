"""LCGs with a history. Each is an `LCG`, so `explain_period` and `spectral_test` take it.

>>> RANDU(seed=1).ints(3).tolist()
[65539, 393225, 1769499]
>>> ANSIC(seed=1).next_int()
16838
"""

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.generators._bits import u32
from rnglab.generators.lcg import LCG
from rnglab.generators.seeding import checked_seed

PRIME = 2**31 - 1


class _Named(LCG):
    def __repr__(self) -> str:
        return f"{type(self).__name__}(state={self.state})"


class RANDU(_Named):
    """IBM's generator of the 1960s. Period 2**29 from an odd seed, and less from an even one.

    a = 2**16 + 3 made multiplying cheap. But then a² = 6a - 9 mod m, so each output is
    6 times the last less 9 times the one before, and all triples lie on 15 planes.
    """

    def __init__(self, seed: int = 1) -> None:
        super().__init__(a=65539, m=2**31, seed=_nonzero_seed(seed, 2**31))


class MINSTD(_Named):
    """Park and Miller's "minimal standard" of 1988, and C++'s `minstd_rand0`.

    7**5 is a primitive root of the prime m, so the period is m - 1: a few seconds' worth.
    The multiplier is small, so a very small output is always followed by a small one.
    """

    def __init__(self, seed: int = 1) -> None:
        super().__init__(a=7**5, m=PRIME, seed=_nonzero_seed(seed, PRIME))


class MINSTD48271(_Named):
    """The revision of 1993, and C++'s `minstd_rand`: a finer lattice, the same short period."""

    def __init__(self, seed: int = 1) -> None:
        super().__init__(a=48271, m=PRIME, seed=_nonzero_seed(seed, PRIME))


class ANSIC(_Named):
    """The sample `rand` in the C standard, after `srand(seed)`. Period 2**31.

    The lowest bit of the state just alternates, so `rand` gives only the top 15 of its 31
    bits: `m` is 2**31, but `modulus` is 32768, and only that many uniforms are possible.
    """

    modulus = 2**15

    def __init__(self, seed: int = 1) -> None:
        super().__init__(a=1103515245, c=12345, m=2**31, seed=checked_seed(seed, bits=32))

    def next_int(self) -> int:
        return super().next_int() >> 16


class NumericalRecipes(_Named):
    """The "quick and dirty" `ranqd1` of Numerical Recipes. Period 2**32.

    32-bit overflow does the reduction for free, at a price: the low k bits have period 2**k.
    """

    def __init__(self, seed: int = 1) -> None:
        super().__init__(a=1664525, c=1013904223, m=2**32, seed=checked_seed(seed, bits=32))


class Drand48(_Named):
    """POSIX's `drand48`, after `srand48(seed)`. Period 2**48; the low k bits have period 2**k.

    The seed's low 32 bits become the top of the state. `next_int` gives the whole state, of
    which `lrand48` is the top 31 bits.
    """

    def __init__(self, seed: int = 1) -> None:
        seed = check.integer(seed, "seed", -(2**63), 2**63 - 1)  # a C long
        super().__init__(a=0x5DEECE66D, c=11, m=2**48, seed=u32(seed) << 16 | 0x330E)


class MMIX(_Named):
    """Knuth's 64-bit LCG. Period 2**64. Its high bits are good; its low k have period 2**k."""

    def __init__(self, seed: int = 1) -> None:
        a, c = 6364136223846793005, 1442695040888963407
        super().__init__(a=a, c=c, m=2**64, seed=checked_seed(seed, bits=64))


class LawLCG(_Named):
    """`lcgrand` from Law's Simulation Modeling and Analysis. Period 2**31 - 2.

    Streams count from 1, as in the book, and start 100,000 steps apart. That is the flaw:
    a stream that draws more than 100,000 values runs into the next one.

    >>> LawLCG(stream=2).state
    281629770
    """

    def __init__(self, seed: int = 1973272912, stream: int = 1) -> None:
        super().__init__(a=630360016, m=PRIME, seed=_nonzero_seed(seed, PRIME))
        self.advance(100_000 * (check.integer(stream, "stream", 1, PRIME // 100_000) - 1))

    def uniform(self) -> float:
        """The top 24 bits, which fit a C float, made odd so that the result is never 0."""
        return (self.next_int() >> 7 | 1) / 2**24


def _nonzero_seed(seed: int, m: int) -> int:
    seed = check.integer(seed, "seed", 0, m - 1)
    if seed == 0:
        raise InputError(
            f"seed is 0, and a multiplicative LCG would stay at 0; choose from 1 to {m - 1:,}"
        )
    return seed
