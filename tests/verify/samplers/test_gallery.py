"""The seed is fixed. A right sampler fails for at most 1 seed in 1,000."""

import pytest

from rnglab.generators import Replay
from rnglab.verify import assert_samples, check_sampler
from tests.verify.samplers.gallery import RIGHT, WRONG


def test_the_gallery_is_large():
    assert min(len(WRONG), len(RIGHT)) >= 25


@pytest.mark.parametrize("name", WRONG)
def test_wrong_samplers_are_caught_and_explained(name):
    fn, law, says, n = WRONG[name]
    report = check_sampler(fn, law, n=n)
    assert not report.passed
    assert says in str(report)
    first = report.findings[0]
    assert first.fails
    assert first.hint
    if first.kind == "error":  # a stall, replayed, would never end
        with pytest.raises(type(first.error)):
            fn(Replay(first.uniforms))


@pytest.mark.parametrize("name", RIGHT)
def test_right_samplers_pass(name):
    assert_samples(*RIGHT[name], n=5000)


@pytest.mark.long
@pytest.mark.parametrize("name", [*WRONG, *RIGHT])
def test_the_verdicts_hold_at_the_default_size(name):
    fn, law, *_ = WRONG.get(name) or RIGHT[name]
    assert check_sampler(fn, law).passed == (name in RIGHT)


@pytest.mark.long
def test_the_false_alarm_rate():
    """At the promised rate, more than 9 alarms in 2,000 has probability below 1e-4."""
    names = list(RIGHT)
    alarms = []
    for seed in range(2000):
        name = names[seed % len(names)]
        if not (report := check_sampler(*RIGHT[name], n=2000, seed=seed)):
            alarms.append((name, seed, report))
    print(f"{len(alarms)} false alarms in 2,000 checks:", *alarms, sep="\n")
    assert len(alarms) <= 9
