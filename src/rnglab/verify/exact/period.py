"""What a sampler really gives on a small LCG: its law over one whole period.

A generator with 8 states cannot make three results equally likely:

>>> period_law(lambda rng: int(3 * rng.uniform()), LCG(a=5, c=3, m=8))
ExactLaw({0: 3/8, 1: 3/8, 2: 1/4})
"""

from collections import Counter
from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import Any

from rnglab.errors import InputError, StalledError
from rnglab.generators import LCG, Generator
from rnglab.verify._watchdog import Overrun, Watchdog
from rnglab.verify.exact.law import ExactLaw, as_key

MAX_PERIOD = 2**20


def period_law(fn: Callable[[Generator], Any], lcg: LCG) -> ExactLaw:
    """The law of `fn(rng)` when `rng` starts at each state of the LCG's cycle in turn.

    The cycle is the one that the seed leads to, of at most 2**20 states. `lcg` does not move.
    """
    if not callable(fn):
        raise TypeError(f"fn must be a function of a generator, not {fn!r}")
    if not isinstance(lcg, LCG):
        raise TypeError(f"lcg must be an LCG, such as LCG(a=5, c=3, m=16), not {lcg!r}")
    rng = LCG(a=lcg.a, c=lcg.c, m=lcg.m, seed=lcg.state)
    states = _cycle(rng)
    counts: Counter[Hashable] = Counter()
    with Watchdog() as watchdog:
        for state in states:
            rng.state, watchdog.lines = state, 0
            try:
                counts[as_key(fn(rng))] += 1
            except Overrun as overrun:
                raise StalledError(
                    f"from state {state} the function {overrun}; "
                    f"perhaps none of this LCG's {len(states):,} outputs ends its loop"
                ) from None
            except Exception as error:
                error.add_note(f"The LCG had started from state {state}.")
                raise
    return ExactLaw({result: Fraction(k, len(states)) for result, k in counts.items()})


def _cycle(rng: LCG) -> list[int]:
    rng.advance(rng.m.bit_length())  # no tail is longer than log2(m)
    states = [rng.state]
    while rng.next_int() != states[0]:
        if len(states) == MAX_PERIOD:
            raise InputError(
                f"the period is more than {MAX_PERIOD:,}, too long to run through; "
                "choose a smaller modulus, or use check_sampler"
            )
        states.append(rng.state)
    return states
