"""The numbers of Python's own `random` module.

It is a plain Mersenne Twister. Only the seeding is its own: the seed becomes a whole number,
which is cut into 32-bit words to make the key of the authors' `init_by_array`. For `randrange`,
`shuffle` and the rest, use `as_random(CPython(seed))`.

>>> import random
>>> CPython(42).uniform() == random.Random(42).random()
True
"""

import hashlib
import numbers
import sys

from rnglab import _checks as check
from rnglab.generators import MT19937


class CPython(MT19937):
    """`uniform()` is `random.Random(seed).random()`, and `next_int()` its `getrandbits(32)`."""

    def __init__(self, seed: float | str | bytes) -> None:
        number = _as_whole_number(seed)
        key = [number >> shift & 0xFFFF_FFFF for shift in range(0, number.bit_length(), 32)]
        twister = MT19937.from_key(key or [0])
        self.state, self.position = twister.state, twister.position


def _as_whole_number(seed: float | str | bytes) -> int:
    if isinstance(seed, str):
        seed = seed.encode()
    if isinstance(seed, bytes | bytearray):
        return int.from_bytes(seed + hashlib.sha512(seed).digest())
    if isinstance(seed, numbers.Integral):
        return abs(int(seed))
    return hash(check.real(seed, "seed")) % (1 << sys.hash_info.width)
