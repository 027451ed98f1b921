"""The battery: every classroom test, each on numbers of its own.

No number is used twice, so the p-values are independent. Only the outputs are looked at, never
the kind of generator or its state.

>>> from rnglab.generators import LCG, PCG64
>>> run_battery(PCG64(seed=1), quick=True).passed
True
>>> report = run_battery(LCG(a=16807, m=2**31 - 1), quick=True)
>>> report.failures[0].name
'birthday spacings'
"""

import sys
from collections.abc import Callable

import numpy as np
from attrs import evolve, frozen
from numpy.typing import ArrayLike

from rnglab.generators import Generator, anticipate
from rnglab.verify.battery.autocorrelation import autocorrelation_test
from rnglab.verify.battery.birthday import birthday_spacings_test
from rnglab.verify.battery.collision import collision_test
from rnglab.verify.battery.frequency import frequency_test
from rnglab.verify.battery.gap import gap_test
from rnglab.verify.battery.harness import ClassroomTest, draw, generator_in
from rnglab.verify.battery.kolmogorov import kolmogorov_smirnov_test
from rnglab.verify.battery.linear_complexity import linear_complexity_test
from rnglab.verify.battery.maximum import maximum_of_t_test
from rnglab.verify.battery.poker import poker_test
from rnglab.verify.battery.rank import matrix_rank_test
from rnglab.verify.battery.repetition import repetition
from rnglab.verify.battery.reports import BatteryReport, BatteryResult
from rnglab.verify.battery.resolution import from_numbers
from rnglab.verify.battery.runs import runs_test
from rnglab.verify.battery.sample import Sample
from rnglab.verify.battery.serial import serial_pairs_test, serial_triples_test


@frozen
class Step:
    """A test, and how many numbers it gets at each level."""

    test: ClassroomTest
    full: int
    quick: int
    low_bits: int | None = None

    def run(self, sample: Sample) -> BatteryResult:
        return self.test(sample, low_bits=self.low_bits)


PLAN = (
    Step(frequency_test, 2**19, 2**13),
    Step(kolmogorov_smirnov_test, 2**18, 2**12),
    Step(serial_pairs_test, 2**20, 2**14),
    Step(serial_triples_test, 2**20, 2**16),
    Step(runs_test, 2**19, 2**13),
    Step(gap_test, 2**20, 2**13),
    Step(poker_test, 2**19, 2**13),
    Step(autocorrelation_test, 2**19, 2**13),
    Step(maximum_of_t_test, 2**20, 2**13),
    Step(collision_test, 2**21, 2**15),
    Step(birthday_spacings_test, 2**22, 2**16),
    Step(matrix_rank_test, 2**18, 2**14),
    Step(linear_complexity_test, 2**16, 2**12),
    Step(serial_pairs_test, 2**18, 2**12, low_bits=4),
    Step(gap_test, 2**18, 2**12, low_bits=4),
    Step(collision_test, 2**20, 2**14, low_bits=4),
    Step(birthday_spacings_test, 2**21, 2**14, low_bits=16),
    Step(matrix_rank_test, 2**18, 2**13, low_bits=4),
    Step(linear_complexity_test, 2**16, 2**12, low_bits=1),
)


def numbers_wanted(quick: bool = False) -> int:
    """The most numbers that the battery uses."""
    return sum(step.quick if quick else step.full for step in PLAN)


def run_battery(
    source: Generator | ArrayLike,
    *,
    quick: bool = False,
    modulus: int | None = None,
    progress: Callable[[float], object] = lambda share: None,
) -> BatteryReport:
    """Test a generator, or an array of uniforms, integers or bits, for randomness.

    The battery draws 17 million outputs, or 310,000 if `quick`. A shorter array is shared out
    among the tests, and its `modulus` is inferred unless given. After each test, `progress` is
    called with that test's share of the work. True randomness fails at most 1 run in 1,000.
    """
    if (rng := generator_in(source, modulus)) is not None:
        anticipate(rng, numbers_wanted(quick))
        return _run(lambda n: draw(rng, n), sys.maxsize, quick, progress)
    sample, note = from_numbers(source, modulus)
    report = _run(_dealer(sample), len(sample), quick, progress)
    notes = [note, *report.notes]
    if 0 < report.n < len(sample):
        notes.append(f"The first {report.n:,} numbers are used, which is all the tests can take.")
    return evolve(report, notes=tuple(notes))


def _run(
    take: Callable[[int], Sample], available: int, quick: bool, progress: Callable[[float], object]
) -> BatteryReport:
    nothing = take(0)
    unrun = [step.run(nothing) for step in PLAN]  # given no numbers, a test says what it needs
    wishes = [step.quick if quick else step.full for step in PLAN]
    shares = share_out(available, [result.needs for result in unrun], wishes)
    results: list[BatteryResult] = []
    notes: list[str] = []
    for step, skipped, share in zip(PLAN, unrun, shares, strict=True):
        if share == 0:
            results.append(_left_out(skipped))
            continue
        sample = take(min(share, max(step.quick, skipped.needs or 0)) if notes else share)
        if not results and (cycle := repetition(sample)) is not None:
            results.append(cycle)
            notes.append("The numbers repeat, so the tests are kept short.")
        results.append(step.run(sample))
        progress(share / sum(shares))
    return BatteryReport(tuple(results), nothing.modulus, tuple(notes))


def share_out(available: int, needs: list[int | None], wishes: list[int]) -> list[int]:
    """Each test in turn gets what it needs, if that is left; then all are topped up alike.

    >>> share_out(1000, needs=[30, 900, 400, None], wishes=[60, 5000, 5000, 5000])
    [60, 940, 0, 0]
    """
    shares = []
    for need in needs:
        shares.append(need if need and need <= available else 0)
        available -= shares[-1]
    running = sorted(np.flatnonzero(shares), key=lambda i: wishes[i] - shares[i])
    for served, i in enumerate(running):
        extra = min(max(wishes[i] - shares[i], 0), available // (len(running) - served))
        shares[i] += extra
        available -= extra
    return shares


def _left_out(skipped: BatteryResult) -> BatteryResult:
    return evolve(skipped, found=f"{skipped.found} of its own") if skipped.needs else skipped


def _dealer(sample: Sample) -> Callable[[int], Sample]:
    """A function that deals the next n numbers, and never the same ones twice."""
    rest = sample.values

    def take(n: int) -> Sample:
        nonlocal rest
        dealt, rest = rest[:n], rest[n:]
        return Sample(dealt, sample.modulus)

    return take
