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
from rnglab.verify.battery.sharing import share_out, totals_needed


@frozen
class Step:
    """A test, and how many numbers it gets at each level."""

    test: ClassroomTest
    full: int
    quick: int
    low_bits: int | None = None

    def size(self, quick: bool) -> int:
        return self.quick if quick else self.full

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
    return sum(step.size(quick) for step in PLAN)


def run_battery(
    source: Generator | ArrayLike,
    *,
    quick: bool = False,
    modulus: int | None = None,
    progress: Callable[[float], object] = lambda share: None,
) -> BatteryReport:
    """Test a generator, or an array of uniforms, integers or bits, for randomness.

    The battery draws 17 million outputs, or about 300,000 if `quick`. A shorter array is shared out
    among the tests, and its `modulus` is inferred unless given. After each test, `progress` is
    called with that test's share of the work. True randomness fails at most 1 run in 1,000.
    """
    if (rng := generator_in(source, modulus)) is not None:
        anticipate(rng, numbers_wanted(quick))
        return _run(lambda n: draw(rng, n), sys.maxsize, quick, progress)
    sample, note = from_numbers(source, modulus)
    report = _run(_dealer(sample), len(sample), quick, progress)
    unused = [f"Only the first {report.n:,} are needed."] if 0 < report.n < len(sample) else []
    return evolve(report, notes=(note, *unused))


def _run(
    take: Callable[[int], Sample], available: int, quick: bool, progress: Callable[[float], object]
) -> BatteryReport:
    nothing = take(0)
    results = [step.run(nothing) for step in PLAN]  # given no numbers, a test says what it needs
    needs = {i: result.needs for i, result in enumerate(results) if result.needs}
    wishes = {i: max(PLAN[i].size(quick), need) for i, need in needs.items()}
    shares = share_out(available, needs, wishes)
    for i, total in totals_needed(needs).items():
        found = f"needs {total:,} numbers in all, {needs[i]:,} of them its own"
        results[i] = evolve(results[i], found=found, needs=total)

    cycle = None
    for turn, (i, share) in enumerate(sorted(shares.items())):
        # Once the numbers are seen to repeat, more of them would only waste time.
        sample = take(share if cycle is None else min(share, max(PLAN[i].quick, needs[i])))
        if turn == 0:
            cycle = repetition(sample)
        results[i] = PLAN[i].run(sample)
        progress(share / sum(shares.values()))
    return BatteryReport(tuple(results if cycle is None else [cycle, *results]), nothing.modulus)


def _dealer(sample: Sample) -> Callable[[int], Sample]:
    """A function that deals the next n numbers, and never the same ones twice."""
    rest = sample.values

    def take(n: int) -> Sample:
        nonlocal rest
        dealt, rest = rest[:n], rest[n:]
        return Sample(dealt, sample.modulus)

    return take
