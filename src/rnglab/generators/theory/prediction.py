"""Why these generators are not for secrets: a few outputs give away all the rest.

>>> seen = LCG(a=48271, c=11, m=2**31 - 1, seed=2024).ints(10)
>>> recover_lcg(seen[:-1]).next_int() == int(seen[-1])
True

For passwords, tokens and keys, use Python's `secrets` module.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.generators.lcg import LCG
from rnglab.generators.mt19937 import MT19937, N
from rnglab.generators.seeding import checked_words

MAX_CANDIDATES = 10**5  # moduli to try


def recover_lcg(outputs: Iterable[int], m: int | None = None) -> LCG:
    """The LCG that gave these successive outputs, ready to give the next.

    Three outputs do if m is known, and about ten if not. If several moduli fit, it asks for
    more and does not guess. If several multipliers fit, they all predict alike; it gives the least.
    """
    x = [check.integer(output, "an output", low=0) for output in outputs]
    needed = 4 if m is None else 3
    if len(x) < needed:
        raise InputError(f"there are {len(x)} outputs; at least {needed} are needed")

    # Subtracting neighbours removes c: each stride is a times the one before, mod m.
    strides = [after - before for before, after in pairwise(x)]
    u, v, multiple = _eliminate(pairwise(strides))
    if m is None:
        moduli = _divisors_above(multiple, max(x))
    else:
        moduli = [check.integer(m, "m", low=max(x) + 1)]
    fitting = [m for m in moduli if multiple % m == 0 and v % math.gcd(u, m) == 0]
    if not fitting:
        raise InputError(
            "no LCG gives these outputs; they must be whole states, in order, with none left out"
        )
    if len(fitting) > 1:
        raise InputError(
            f"{len(fitting)} moduli fit these outputs, the least being {min(fitting)}; "
            "give a few more outputs, or pass m="
        )

    m, common = fitting[0], math.gcd(u, fitting[0])
    a = v // common * pow(u // common, -1, m // common) % (m // common)  # solves a u = v mod m
    return LCG(a=a, c=x[1] - a * x[0], m=m, seed=x[-1])


def _eliminate(facts: Iterable[tuple[int, int]]) -> tuple[int, int, int]:
    """Boil facts (u, v), each saying a u = v mod m, down to one such fact and a multiple of m.

    The difference of two facts is a fact. So Euclid's algorithm can run on the u's, with the
    v's carried along, until it reaches some (0, v). That one says that m divides v.
    """
    u = v = multiple = 0
    for next_u, next_v in facts:
        while next_u:
            k = u // next_u
            u, v, next_u, next_v = next_u, next_v, u - k * next_u, v - k * next_v
        multiple = math.gcd(multiple, next_v)
    return u, v, multiple


def _divisors_above(multiple: int, largest_output: int) -> list[int]:
    most = multiple // (largest_output + 1)
    if multiple == 0 or most > MAX_CANDIDATES:
        raise InputError("these outputs do not settle the modulus; give more of them, or pass m=")
    return [multiple // k for k in range(1, most + 1) if multiple % k == 0]


def untemper(output: int) -> int:
    """The word of MT19937's state behind an output: `temper`, with its four lines undone.

    >>> from rnglab.generators.mt19937 import temper
    >>> untemper(temper(2024))
    2024
    """
    y = check.integer(output, "output", 0, 2**32 - 1)
    y = _undo(y, lambda x: x >> 18)
    y = _undo(y, lambda x: (x << 15) & 0xEFC60000)
    y = _undo(y, lambda x: (x << 7) & 0x9D2C5680)
    return _undo(y, lambda x: x >> 11)


def _undo(y: int, shifted: Callable[[int], int]) -> int:
    """Solve y = x ^ shifted(x).

    At one end, the shift brought in zeros, so there the bits of y are those of x. Each pass
    uses the bits that are right to put at least 7 more right.
    """
    x = y
    for _ in range(32 // 7):
        x = y ^ shifted(x)
    return x


def clone_mt19937(outputs: Iterable[int]) -> MT19937:
    """The twister that gave these 624 or more successive 32-bit outputs, ready to give the next.

    Any 624 words are the outputs of some twister. Those after them serve as a check.
    """
    seen = checked_words(outputs, "outputs", bits=32)
    if len(seen) < N:
        raise InputError(f"there are {len(seen)} outputs; the state takes {N}")
    clone = MT19937.from_state(map(untemper, seen[:N]))
    if clone.ints(len(seen) - N).tolist() != seen[N:]:
        raise InputError(
            "no MT19937 gives these outputs; they must be whole 32-bit words, in order, "
            "with none left out"
        )
    return clone
