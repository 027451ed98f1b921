"""The tail and period of any generator, holding only two states at a time (Brent, 1980).

A hare runs on while a tortoise waits. Whenever the hare's lead reaches the next power of 2, the
tortoise is carried up to it. Once the tortoise is on the cycle, and the wait is as long as the
cycle, the hare comes round to it: the lead is then the period. To find the tail, start again
with the hare one period ahead, and step both. They first meet where the cycle begins.

>>> from rnglab.generators import MiddleSquare
>>> walk(MiddleSquare(seed=6239), max_steps=1000)  # the longest run that four digits have
(107, 4)
"""

import copy
from typing import Any

import numpy as np

from rnglab.errors import InputError, StalledError
from rnglab.generators.protocol import Generator, as_generator

CONFIRMATIONS = 50  # outputs compared, in case some of the state is out of sight


def walk(rng: Generator, max_steps: int) -> tuple[int, int]:
    """The tail and the period, if together they are at most `max_steps` long."""
    as_generator(rng)  # refuses what is not one
    period = _period(rng, max_steps)
    tortoise, hare = _twin(rng), _twin(rng)
    for _ in range(period):
        hare.next_int()
    for tail in range(max_steps - period + 1):
        if _same_state(tortoise, hare):
            _confirm(tortoise, hare)
            return tail, period
        tortoise.next_int()
        hare.next_int()
    raise _too_long(rng, max_steps)


def _period(rng: Generator, max_steps: int) -> int:
    hare, wait = _twin(rng), 1
    while wait < 2 * max_steps + 2:
        tortoise = _twin(hare)
        for lead in range(1, min(wait, max_steps) + 1):
            hare.next_int()
            if _same_state(tortoise, hare):
                return lead
        wait *= 2
    raise _too_long(rng, max_steps)


def _twin(rng: Generator) -> Generator:
    try:
        return copy.deepcopy(rng)
    except TypeError as error:
        raise _hidden_state(rng) from error


def _same_state(x: Any, y: Any) -> bool:
    """Equality, even for a student's class that has no `__eq__`, or only its parent's."""
    if isinstance(x, np.ndarray):
        return np.array_equal(x, y)
    if isinstance(x, list | tuple):
        return isinstance(y, type(x)) and len(x) == len(y) and all(map(_same_state, x, y))
    cls: Any = type(x)
    if cls.__eq__ is not object.__eq__ and x != y:
        return False
    if x is y or "__eq__" in vars(cls):
        return True
    names = {*getattr(x, "__dict__", ()), *getattr(y, "__dict__", ()), *getattr(x, "__slots__", ())}
    return all(_same_state(getattr(x, name, None), getattr(y, name, None)) for name in names)


def _confirm(tortoise: Generator, hare: Generator) -> None:
    if any(tortoise.next_int() != hare.next_int() for _ in range(CONFIRMATIONS)):
        raise _hidden_state(hare)


def _hidden_state(rng: Generator) -> InputError:
    return InputError(
        f"{type(rng).__name__} has state that cannot be copied, such as a global variable or a "
        "`yield`; keep it all in attributes, as in self.x"
    )


def _too_long(rng: Generator, max_steps: int) -> StalledError:
    return StalledError(
        f"{type(rng).__name__} repeats no state within {max_steps:,} steps; raise max_steps if "
        "it is a small generator, and see that it keeps no count of its own calls"
    )
