"""An LCG's rule without its state: the thing that the theory is about.

>>> rule = Recurrence.of(LCG(a=5, c=3, m=16))
>>> print(rule)
x -> (5x + 3) mod 16
>>> rule.step(7), rule.after(4, 7)
(6, 11)
"""

import copy
import math
from typing import Self

from attrs import frozen

from rnglab.errors import InputError
from rnglab.generators.lcg import LCG, jump, step

MAX_BITS = 4096  # of the modulus; keeps every answer quick, and short enough to print


@frozen
class Recurrence:
    a: int
    c: int
    m: int

    @classmethod
    def of(cls, lcg: LCG) -> Self:
        if not isinstance(lcg, LCG):
            raise TypeError(
                f"an LCG such as LCG(a=8, c=2, m=12) is needed, not a {type(lcg).__name__}"
            )
        if not follows_its_rule(lcg):
            raise TypeError(
                f"{type(lcg).__name__} does not step by (a x + c) mod m alone, so the theory of "
                "LCGs does not hold for it; orbit() can still walk it"
            )
        if lcg.m > 2**MAX_BITS:
            raise InputError(
                f"m has {int(lcg.m).bit_length():,} bits; the theory takes m up to 2**{MAX_BITS}"
            )
        return cls(int(lcg.a), int(lcg.c), int(lcg.m))

    def step(self, x: int) -> int:
        return step(x, self.a, self.c, self.m)

    def after(self, steps: int, x: int) -> int:
        return jump(x, self.a, self.c, self.m, steps)

    def shared_part(self) -> int:
        """The largest divisor of m that is made of primes dividing a."""
        return math.gcd(pow(self.a, self.m.bit_length(), self.m), self.m)

    def __str__(self) -> str:
        right = f"({self.a}x + {self.c})" if self.c else f"{self.a}x"
        return f"x -> {right} mod {written(self.m)}"


def follows_its_rule(lcg: LCG) -> bool:
    """False for a subclass that is seen to step otherwise, or to mix in more than its state."""
    if type(lcg).next_int is LCG.next_int:
        return True
    trial = copy.deepcopy(lcg)
    for _ in range(100):
        expected = step(int(trial.state), lcg.a, lcg.c, lcg.m)
        fresh = copy.deepcopy(lcg)
        fresh.state = trial.state
        if trial.next_int() != fresh.next_int() or trial.state != expected:
            return False
    return True


def written(n: int) -> str:
    """A number as a book would write it.

    >>> written(16), written(2**31), written(2**31 - 1), written(2**31 - 2)
    ('16', '2^31', '(2^31 - 1)', '2147483646')
    """
    if n > 2**16 and n.bit_count() == 1:
        return f"2^{n.bit_length() - 1}"
    if n > 2**16 and (n + 1).bit_count() == 1:
        return f"(2^{n.bit_length()} - 1)"
    return str(n)
