"""Calling a sampler safely, once or many times.

A call can go wrong in three ways: it raises, it never ends, or it gives a value that the law
never gives. Each becomes a `Finding` that carries the uniforms it was given.
"""

import math
import re
import reprlib
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from attrs import evolve, frozen

from rnglab.distributions import Distribution
from rnglab.errors import StalledError
from rnglab.generators import Generator
from rnglab.verify._watchdog import LINE_LIMIT, Overrun, Watchdog
from rnglab.verify.samplers.report import Finding
from rnglab.verify.samplers.script import DRAW_LIMIT, Script
from rnglab.verify.samplers.table import Floats
from rnglab.verify.samplers.target import Target

MOST_KEPT = 1000  # uniforms of one failing call
ENDLESS = "can the loop's condition ever change, and does each pass draw afresh?"
ARITHMETIC = "look for log(0), a division by 0, or the log or root of a negative number"
CAUSES = {
    "math domain": ARITHMETIC,
    "expected a .* input": ARITHMETIC,  # the same error, from Python 3.14
    "ZeroDivisionError": ARITHMETIC,
    "OverflowError": "a step is too large for a float; rearrange it, or work with logarithms",
    "IndexError": "a search ran off the end; do the probabilities reach 1, and is the range right?",
    r"Script['.]": "a generator offers uniform(), uniforms(n), below(n) and next_int()",
}


@frozen(eq=False)
class Run:
    """The values of many calls, up to the first that raised or stalled."""

    values: Floats
    draws: set[float]  # the numbers of uniforms that values took
    lines: float  # run by an average call
    fault: Finding | None = None
    finished: bool = True


@frozen(eq=False)
class Subject:
    """A sampler under test, and the law that it should have."""

    fn: Callable[[Generator], Any]
    arrays: Distribution | None  # a quicker way to many values, if there is one
    target: Target
    seed: int

    def attempt(self, uniforms: Sequence[float], limit: int) -> Finding | None:
        """What goes wrong, if anything, in one call that starts with these uniforms."""
        rng = Script(uniforms, self.seed, limit=min(limit, DRAW_LIMIT))
        try:
            with Watchdog(limit):
                result = self.fn(rng)
        except (Exception, Overrun) as error:
            return _with_input(_stopped(error), rng, 0, rng.used)
        if self.target.impossible(np.array([self.target.number(result)], dtype=float))[0]:
            return _with_input(self._impossible(result), rng, 0, rng.used)
        return None

    def run(self, n: int, chosen: Sequence[float] = ()) -> Run:
        """n values, from the chosen uniforms and then from random ones."""
        whole = self._at_once(n, Script(chosen, self.seed)) if self.arrays else None
        return whole or self.one_by_one(n, chosen)

    def one_by_one(self, n: int, chosen: Sequence[float] = ()) -> Run:
        rng, watchdog = Script(chosen, self.seed), Watchdog()
        fn, number = self.fn, self.target.number
        values: list[float] = []
        calls: list[tuple[Any, int, int]] = []  # the result, and where its uniforms start and stop
        lines = stalls = 0
        fault = None
        while len(values) + stalls < n and not fault:
            try:
                with watchdog:
                    for _ in range(n - len(values) - stalls):
                        rng.start, watchdog.lines = rng.used, 0
                        result = fn(rng)
                        lines += watchdog.lines
                        values.append(number(result))
                        calls.append((result, rng.start, rng.used))
            except (Exception, Overrun) as error:
                # A search through a very heavy tail is long now and then, and yet right.
                stalls += 1
                rare = self.target.far_reaching and stalls <= 2 + len(values) // 20_000
                if not (isinstance(error, Overrun) and rare and n > stalls):
                    fault = _with_input(_stopped(error), rng, rng.start, rng.used)
        x, finished = np.array(values, dtype=float), fault is None
        if finished and (wrong := self.target.impossible(x)).any():
            result, start, stop = calls[wrong.argmax()]
            fault = _with_input(self._impossible(result), rng, start, stop)
        draws: set[float] = {stop - start for _, start, stop in calls}
        return Run(x, draws, lines / max(len(x), 1), fault, finished)

    def _at_once(self, n: int, rng: Script) -> Run | None:
        """`sample(rng, n)`, or None if only a loop of single calls can tell what went wrong."""
        assert self.arrays is not None
        few = self.one_by_one(min(n, 16), rng.chosen)
        if not few.finished:
            return few
        rng.limit += int(2 * n * max(few.draws))
        try:
            with Watchdog(LINE_LIMIT + int(10 * n * (few.lines + max(few.draws)))):
                results = np.asarray(self.arrays.sample(rng, n))
        except Overrun:
            return None
        except Exception as error:
            fault = self.one_by_one(n, rng.chosen).fault or _stopped(error)
            return evolve(few, fault=fault, finished=False)
        if results.shape[:1] != (n,):
            fault = Finding("error", f"gives an array of shape {results.shape}, not {n:,} values")
            return evolve(few, fault=fault, finished=False)
        plain = results.dtype.kind in "biuf" and results.ndim == 1 and self.target.labels is None
        x = np.array(results if plain else [self.target.number(r) for r in results], dtype=float)
        run = Run(x, few.draws | {rng.used / n}, few.lines)
        if not (wrong := self.target.impossible(x)).any():
            return run
        # An array does not say which uniforms made a value, but single calls may repeat it.
        i = int(wrong.argmax())
        located = self.one_by_one(min(n, 2 * i + 100), rng.chosen).fault
        return evolve(run, fault=located or self._impossible(results[i]))

    def _impossible(self, result: Any) -> Finding:
        target, x = self.target, self.target.number(result)
        if isinstance(result, int) and result.bit_length() > 1000:
            result = x  # too long to print
        shown = reprlib.repr(result.tolist() if hasattr(result, "tolist") else result)
        hint = ""
        if result is None:
            why, hint = "", "does every branch reach a `return`?"
        elif target.labels is not None:
            why = f", which is not among the law's results {reprlib.repr(list(target.labels))}"
        elif isinstance(result, float | np.floating) and not math.isfinite(x):
            why, hint = "", ARITHMETIC
        elif math.isnan(x):
            why, hint = ", which is not a real number", "each call should give one number"
        elif not target.low <= x <= target.high:
            why = f", outside the support [{target.show(target.low)}, {target.show(target.high)}]"
            hint = "check the ends of each range, and any shift or scale"
        else:
            why = ", a value of probability 0"
            hint = "is a rounding step missing, or can a search stop on a value with no mass?"
        return Finding("support", f"gives {shown}{why}", hint=hint)


def _stopped(error: BaseException) -> Finding:
    if isinstance(error, Exception):
        text = f"{type(error).__name__}: {error}"
        hint = next((hint for sign, hint in CAUSES.items() if re.search(sign, text)), "")
        return Finding("error", f"raises {text}", hint=hint, error=error)
    stalled = StalledError(f"the sampler {error}; {ENDLESS}").with_traceback(error.__traceback__)
    return Finding("stall", str(error), hint=ENDLESS, error=stalled)


def _with_input(fault: Finding, rng: Script, start: int, stop: int) -> Finding:
    return evolve(fault, uniforms=tuple(rng.stretch(start, min(stop - start, MOST_KEPT)).tolist()))


def worded(fault: Finding) -> Finding:
    """Put the input in front of the message: "u = 0.0 gives inf"."""
    u = fault.uniforms
    if u is None:
        subject = "sample(rng, n)"
    elif len(u) == 0:
        subject = "the sampler"
    else:
        subject = f"u = {', '.join(map(repr, u[:6]))}{', ...' * (len(u) > 6)}"
    return evolve(fault, message=f"{subject} {fault.message}")
