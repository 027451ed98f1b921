"""Why an LCG has the period that it has, in sentences.

>>> print(explain_period(LCG(a=3, c=1, m=16)))
From seed 1, x -> (3x + 1) mod 16 has period 8.
By the Hull-Dobell theorem, the period is the full m = 16 exactly when all of these hold:
  1. c shares no factor with m. This holds: gcd(1, 16) = 1.
  2. Every prime that divides m divides a - 1. This holds: a - 1 = 2 is a multiple of 2.
  3. If 4 divides m, then 4 divides a - 1. This fails: 4 divides 16, but not a - 1 = 2.
The nearest parameters of full period 16 are a = 5, c = 1.
As m is a power of 2, the low k bits repeat within 2^k steps.
From the lowest up, the bits have periods 2, 1, 4, 8.

With c = 0 the state 0 is stuck, so the period cannot be m, and the theorem that applies is
Carmichael's: X[n] = a**n X[0], and a**n returns to 1 after at most lambda(m) steps.
"""

import html
import math
from collections.abc import Callable, Iterator

from attrs import frozen

from rnglab.errors import StalledError
from rnglab.generators.lcg import LCG
from rnglab.generators.theory.arithmetic import carmichael, factors, multiplier_gap
from rnglab.generators.theory.periods import Orbit, bit_periods, orbit
from rnglab.generators.theory.recurrence import Recurrence, written

BITS_SHOWN = 12
MAX_DISTANCE = 10**5  # of a search for better parameters; they are never so sparse


@frozen
class Condition:
    """One demand of a theorem, and how this LCG stands to it."""

    statement: str
    holds: bool
    reason: str

    def __str__(self) -> str:
        return f"{self.statement}. This {'holds' if self.holds else 'fails'}: {self.reason}."


@frozen(repr=False)
class PeriodExplanation:
    """Prints as `sentences`.

    `longest` is the best period for this m: with an increment if c > 0, and without one if not.
    `nearest` is the closest LCG that has it, or None if this one does. `bit_periods` is empty
    unless m is a power of 2.
    """

    orbit: Orbit
    longest: int
    conditions: tuple[Condition, ...]
    nearest: LCG | None
    bit_periods: tuple[int, ...]
    sentences: tuple[str, ...]

    def __contains__(self, words: str) -> bool:
        return words in repr(self)

    def __repr__(self) -> str:
        return "\n".join(self.sentences)

    def _repr_html_(self) -> str:
        return f'<div style="white-space: pre-wrap">{html.escape(repr(self))}</div>'


def explain_period(lcg: LCG) -> PeriodExplanation:
    """The period from the present state, the conditions for a full one, and a mend."""
    rule, seed, found = Recurrence.of(lcg), int(lcg.state), orbit(lcg)
    m = rule.m
    tail = f" after a tail of {found.tail}" if found.tail else ""
    sentences = [f"From seed {seed}, {rule} has period {_shown(found.period)}{tail}."]
    if rule.shared_part() > 1:
        sentences.append(
            f"As a and m share the factor {math.gcd(rule.a, m)}, different states merge, "
            "and some are never seen again."
        )

    longest = m if rule.c else carmichael(m)
    conditions = _hull_dobell(rule) if rule.c else _carmichael(rule, seed, longest)
    sentences.append(_theorem(rule, longest))
    sentences += [f"  {number}. {condition}" for number, condition in enumerate(conditions, 1)]

    nearest = None
    if found.period < longest:
        nearest = _nearest_mixed(rule, seed) if rule.c else _nearest_multiplicative(rule, seed)
    sentences += _advice(rule, seed, nearest, longest)

    bits = tuple(bit_periods(lcg)) if m > 1 and m.bit_count() == 1 else ()
    if bits:
        listed = ", ".join(map(str, bits[:BITS_SHOWN]))
        rest = f", ..., {_shown(bits[-1])}" if len(bits) > BITS_SHOWN else ""
        sentences.append("As m is a power of 2, the low k bits repeat within 2^k steps.")
        sentences.append(f"From the lowest up, the bits have periods {listed}{rest}.")
    return PeriodExplanation(found, longest, conditions, nearest, bits, tuple(sentences))


def _theorem(rule: Recurrence, longest: int) -> str:
    m, best = _shown(rule.m), _shown(longest)
    if rule.c:
        return (
            f"By the Hull-Dobell theorem, the period is the full m = {m} "
            "exactly when all of these hold:"
        )
    if longest == rule.m - 1:
        return (
            "With c = 0 the state 0 never moves. As m is prime, "
            f"the full period is m - 1 = {best}, reached if both of these hold:"
        )
    return (
        "With c = 0 the state 0 never moves. By Carmichael's theorem, "
        f"the longest period for this m is {best}, reached if both of these hold:"
    )


def _hull_dobell(rule: Recurrence) -> tuple[Condition, ...]:
    a, c, m = rule.a, rule.c, rule.m
    primes = list(factors(m))
    missed = [p for p in primes if (a - 1) % p]
    multiple = f"a - 1 = {a - 1} is {'not ' if missed else ''}a multiple of "
    multiple += " or ".join(map(str, missed)) or " and ".join(map(str, primes))
    if m % 4:
        fours = f"4 does not divide {_shown(m)}"
    else:
        fours = f"4 divides {_shown(m)}, {'but not' if (a - 1) % 4 else 'and also'} a - 1 = {a - 1}"
    return (
        _coprime("c", c, m),
        Condition("Every prime that divides m divides a - 1", not missed, multiple),
        Condition("If 4 divides m, then 4 divides a - 1", m % 4 != 0 or a % 4 == 1, fours),
    )


def _carmichael(rule: Recurrence, seed: int, longest: int) -> tuple[Condition, ...]:
    a, m = rule.a, rule.m
    if longest == m - 1:
        statement = "a is a primitive root, whose powers take m - 1 steps to return to 1"
    elif m >= 16 and m.bit_count() == 1:
        statement = "a mod 8 is 3 or 5, so that its powers take m/4 steps to return to 1"
    else:
        statement = f"The powers of a take {longest} steps to return to 1"
    steps = _order(a, m)
    reason = f"they take {_shown(steps)}" if steps else "they never do"
    return Condition(statement, steps == longest, reason), _coprime("The seed", seed, m)


def _coprime(name: str, value: int, m: int) -> Condition:
    common = math.gcd(value, m)
    reason = f"gcd({value}, {_shown(m)}) = {_shown(common)}"
    return Condition(f"{name} shares no factor with m", common == 1, reason)


def _advice(rule: Recurrence, seed: int, nearest: LCG | None, longest: int) -> Iterator[str]:
    if nearest is not None:
        full = "full " if longest >= rule.m - 1 else ""
        other = f"c = {nearest.c}" if rule.c else f"seed {nearest.state}"
        yield (
            f"The nearest parameters of {full}period {_shown(longest)} "
            f"are a = {nearest.a}, {other}."
        )
        if rule.c and nearest.a == 1:
            yield "With a = 1 it is a mere counter. A power of 2 as the modulus allows better."
    if longest < rule.m - 1 and (mixed := _nearest_mixed(rule, seed)).a != 1:
        yield (
            f"The full period {_shown(rule.m)} needs an increment; "
            f"the nearest parameters are a = {mixed.a}, c = {mixed.c}."
        )


def _nearest_mixed(rule: Recurrence, seed: int) -> LCG:
    """Hull and Dobell allow a = 1 + k * gap. We pass over the counter a = 1 where we can."""
    m = rule.m
    gap = multiplier_gap(m)
    k = (2 * (rule.a - 1) + gap - 1) // (2 * gap)  # (a - 1) / gap, rounded
    k = 0 if rule.a == 1 else min(max(k, 1), m // gap - 1)
    return LCG(a=1 + k * gap, c=_nearest_coprime(rule.c, m), m=m, seed=seed)


def _nearest_multiplicative(rule: Recurrence, seed: int) -> LCG:
    m, longest = rule.m, carmichael(rule.m)
    a = _nearest(rule.a, m, lambda a: _order(a, m) == longest)
    return LCG(a=a, m=m, seed=_nearest_coprime(seed, m))


def _nearest_coprime(start: int, m: int) -> int:
    return _nearest(start, m, lambda value: math.gcd(value, m) == 1)


def _nearest(start: int, m: int, is_good: Callable[[int], bool]) -> int:
    for distance in range(MAX_DISTANCE):
        for value in (start - distance, start + distance):
            if 0 <= value < m and is_good(value):
                return value
    raise StalledError(f"no better parameter lies within {MAX_DISTANCE:,} of {start}")


def _order(a: int, m: int) -> int | None:
    """The steps that the powers of a take to return to 1, if they ever do."""
    return orbit(LCG(a=a, m=m, seed=1)).period if math.gcd(a, m) == 1 else None


def _shown(n: int) -> str:
    return written(n).strip("()")
