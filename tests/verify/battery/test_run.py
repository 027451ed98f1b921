"""The whole battery. Each good generator here fails by chance with probability under 1e-3."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnglab import compat
from rnglab.errors import InputError
from rnglab.generators import GENERATORS, LCG, PCG64
from rnglab.verify import run_battery
from rnglab.verify.battery.run import PLAN, numbers_wanted
from rnglab.verify.battery.sharing import share_out

GOOD = ["pcg64", "xoshiro256starstar", "philox", "mrg32k3a", "splitmix64"]
FLAWED = ["randu", "minstd", "numerical-recipes", "java", "xorshift32", "mt19937"]


def make(name, seed=1):
    return (GENERATORS | compat.GENERATORS)[name].make(seed)


class Plain:
    """A student's generator: no base class, and one output at a time."""

    def __init__(self, modulus, output):
        self.modulus, self.output, self.calls = modulus, output, 0

    def next_int(self):
        self.calls += 1
        return self.output(self.calls)


def failed(report):
    return {result.name for result in report.failures}


@pytest.mark.parametrize("name", GOOD)
def test_good_generators_pass_the_quick_level(name):
    report = run_battery(make(name), quick=True)
    assert report
    assert all(result.passed for result in report.results)


@pytest.mark.parametrize("name", ["randu", "minstd", "numerical-recipes", "xorshift32"])
def test_the_quick_level_fails_the_old_generators(name):
    assert not run_battery(make(name), quick=True)


def test_java_fails_on_its_top_32_bits():
    report = run_battery(make("java"))
    assert "birthday spacings" in failed(report)
    assert report.n == numbers_wanted() <= 20_000_000  # 40 million words, even at 64 bits


def test_mt19937_fails_only_for_its_linearity_which_is_called_harmless():
    report = run_battery(np.random.RandomState(1).randint(2**32, size=1_300_000, dtype=np.uint32))
    assert failed(report) == {"linear complexity", "linear complexity, last bit"}
    assert "harmless in most simulations" in " ".join(str(report).split())


@pytest.mark.long
@pytest.mark.parametrize("name", FLAWED + GOOD)
def test_the_smallcrush_mark_over_20_seeds(name):
    verdicts = [run_battery(make(name, seed)).passed for seed in range(1, 21)]
    assert verdicts == [name in GOOD] * 20


@pytest.mark.parametrize("modulus", [2, 3, 6, 37, 1000, 2**16 + 1, 2**61 - 1, 2**64 + 13, 2**128])
def test_any_modulus_is_judged_fairly(modulus):
    words = PCG64(1).ints(3 * 80_000).astype(object).reshape(3, -1)
    report = run_battery((words[0] << 128 | words[1] << 64 | words[2]) % modulus, modulus=modulus)
    assert report.passed
    assert sum(result.passed for result in report.results) >= 12


@pytest.mark.parametrize(
    ("modulus", "output", "found"),
    [
        (2**32, lambda i: 0, "are stuck"),
        (2**128, lambda i: 2**128 - 1, "are stuck"),
        (2, lambda i: i % 2, "repeat every 2 steps"),
        (1000, lambda i: 999 if i < 50 else i % 7, "repeat every 7 steps"),
    ],
)
def test_a_stuck_or_circling_generator_fails_promptly(modulus, output, found):
    rng = Plain(modulus, output)
    report = run_battery(rng)
    assert found in report.failures[0].found
    assert len(report.failures) > 10
    assert rng.calls == report.n < numbers_wanted() / 15


def test_a_generator_gets_the_verdict_of_its_outputs():
    outputs = LCG(a=16807, m=2**31 - 1).ints(numbers_wanted(quick=True))
    from_array = run_battery(outputs, modulus=2**31 - 1, quick=True)
    assert run_battery(LCG(a=16807, m=2**31 - 1), quick=True).results == from_array.results


def test_no_number_is_used_twice(monkeypatch):
    seen = []
    run = type(PLAN[0]).run
    monkeypatch.setattr(
        type(PLAN[0]), "run", lambda step, sample: seen.extend(sample.values) or run(step, sample)
    )
    numbers = PCG64(1).ints(20_000)
    assert run_battery(numbers).n == 20_000
    assert seen == numbers.tolist()


@given(st.integers(0, 10**5), st.lists(st.tuples(st.integers(1, 9000), st.integers(0, 9000))))
def test_shares_lie_between_need_and_wish_and_waste_nothing(available, tests):
    needs = {i: need for i, (need, _) in enumerate(tests)}
    wishes = {i: need + more for i, (need, more) in enumerate(tests)}
    shares = share_out(available, needs, wishes)
    assert all(needs[i] <= share <= wishes[i] for i, share in shares.items())
    assert sum(shares.values()) == min(available, sum(wishes[i] for i in shares))


def test_a_skipped_test_runs_once_it_has_what_it_asked_for():
    u = PCG64(1).uniforms(50_000)
    for i, result in enumerate(run_battery(u[:100]).results):
        if result.verdict == "skipped":
            assert f"needs {result.needs:,} numbers" in result.found
            assert run_battery(u[: result.needs]).results[i].verdict != "skipped"
            assert run_battery(u[: result.needs - 1]).results[i].verdict == "skipped"


@pytest.mark.parametrize("numbers", [[], [0.5], [0.1, 0.7, 0.3]])
def test_a_report_in_which_nothing_ran_is_no_pass(numbers):
    report = run_battery(numbers)
    assert not report.passed
    assert report.summary == "No test could run: the least demanding needs 30 numbers."


def test_progress_adds_up_to_one():
    shares = []
    run_battery(PCG64(1).uniforms(5000), progress=shares.append)
    assert sum(shares) == pytest.approx(1)


@pytest.mark.parametrize(
    ("rng", "error", "message"),
    [
        (Plain(10, lambda i: 10), InputError, "outside range"),
        (Plain(10, lambda i: 0.5), TypeError, "not an integer"),
        (Plain(1, lambda i: 0), InputError, "modulus is 1"),
    ],
)
def test_a_broken_generator_is_an_error_and_not_a_verdict(rng, error, message):
    with pytest.raises(error, match=message):
        run_battery(rng)
