"""`R` against what R printed. vectors/record.R is the recipe."""

import copy
import math
import pickle
from pathlib import Path

import numpy as np
import pytest

from rnglab.compat import R
from rnglab.errors import InputError

SAMPLERS = ["runif", "rnorm", "rexp", "rgamma", "rpois", "rbinom", "rgeom", "rnbinom", "sample"]
LINES = (Path(__file__).parent / "vectors" / "r.tsv").read_text().splitlines()[1:]


def run(rng, calls, n=0):
    names = {"c": lambda *x: list(x), "rep": lambda x, k: x * k, "TRUE": True, "N": n}
    names |= {name: getattr(rng, name) for name in SAMPLERS}
    return np.concatenate([eval(call, names) for call in calls.split("; ")])


@pytest.mark.filterwarnings("ignore:R's rbinom overflows")
@pytest.mark.parametrize("line", LINES, ids=lambda line: " ".join(line.split("\t")[:4])[:70])
def test_equals_r(line):
    seed, kind, n, calls, recorded = line.split("\t")
    length, weighted_sum, next_uniform, *first = map(float, recorded.split())
    rng = R(float(seed), sample_kind=kind)
    x = run(rng, calls, int(float(n))).astype(float)
    assert x[:3].tolist() == pytest.approx(first, rel=1e-14, abs=0)
    assert len(x) == length
    assert rng.uniform() == next_uniform
    assert math.fsum(x * (np.arange(1, len(x) + 1) % 7 + 1)) == pytest.approx(
        weighted_sum, rel=1e-14
    )


def test_the_numbers_that_every_r_user_has_seen():
    assert R(1).uniforms(3).round(7).tolist() == [0.2655087, 0.3721239, 0.5728534]
    assert R(1).rnorm(3).round(7).tolist() == [-0.6264538, 0.1836433, -0.8356286]


def test_a_matrix_is_read_down_its_columns():
    """As R's rnorm(4, rbind(c(10, 20), c(30, 40)))."""
    draws = R(1).rnorm(4, np.array([[10, 20], [30, 40]]))
    assert draws.round(6).tolist() == [9.373546, 30.183643, 19.164371, 41.595281]


def test_the_overflow_in_rs_binomial_comes_with_a_warning():
    with pytest.warns(UserWarning, match="rnglab.Binomial gives the right law"):
        R(1).rbinom(100, 2e9, 0.5)


def test_arrays_equal_loops_and_zero_never_comes():
    state = [0, *range(1, 624)]
    one_by_one, at_once = R.from_state(state, 0), R.from_state(state, 0)
    u = at_once.uniforms(700)
    assert u.tolist() == [one_by_one.uniform() for _ in range(700)]
    assert at_once == one_by_one
    assert 0 < u[0] < 2**-32


def test_a_subclass_keeps_its_own_uniform():
    class Half(R):
        def uniform(self):
            return 0.5

    assert set(Half(1).uniforms(200)) == {0.5}


def test_copies_go_on_alike():
    rng = R(5, sample_kind="Rounding")
    rng.rnorm(3)
    copies = [copy.copy(rng), pickle.loads(pickle.dumps(rng))]
    assert copies == [rng, rng]
    assert R(5) != R(5, sample_kind="Rounding")
    assert [twin.sample(9).tolist() for twin in copies] == [rng.sample(9).tolist()] * 2


def test_counts_are_integers_and_items_stay_what_they_were():
    assert R(1).rpois(2, 3).dtype == R(1).rbinom(0, 3, 0.5).dtype == np.int64
    assert sorted(R(1).sample([1, "a", (2, 3)]).tolist(), key=str) == [(2, 3), 1, "a"]
    assert sorted(R(1).sample([2**63, 2**63 + 1, -1]).tolist()) == [-1, 2**63, 2**63 + 1]
    assert R(1).sample(range(1, 10**12 + 1), 3).tolist() == R(1).sample(10**12, 3).tolist()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("runif(-1)", "n is -1"),
        ("runif(1e12)", "at most"),
        ("runif(3, c(0, 2), 1)", "min is 2, which is above max, 1"),
        ("runif(3, -1e308, 1e308)", "too wide"),
        ("rnorm(3, sd=c(1, -1))", "sd is -1"),
        ("rnorm(3, float('nan'))", "mean is NaN"),
        ("rnorm(3, c())", "mean is empty"),
        ("rexp(3, 0)", "rate is 0"),
        ("rexp(3, 1e-320)", "too small"),
        ("rgamma(3, 2, rate=2, scale=2)", "give only one"),
        ("rpois(3, 1e20)", "the limit is"),
        ("rbinom(3, 2.5, 0.5)", "whole number"),
        ("rbinom(3, 10, 50)", "for 50% write 0.5"),
        ("rgeom(3, 0)", "prob is 0"),
        ("rgeom(3, 1e-320)", "too small"),
        ("rnbinom(3, 2)", "exactly one of prob and mu"),
        ("sample(3, 4)", "replace=True"),
        ("sample(c(), 1, TRUE)", "only 0 items"),
        ("sample(3, 3, prob=c(1, 0, 1))", "only 2 items"),
        ("sample(3, prob=c(1, 1))", "2 weights for 3 items"),
        ("sample(2, prob=c(0, 0))", "add up to 0"),
        ("sample(2, prob=c(2, -1))", "must not be negative"),
        ("sample(1e15)", "at most"),
    ],
)
def test_bad_arguments_are_named_and_draw_nothing(call, message):
    rng = R(1)
    with pytest.raises(InputError, match=message):
        run(rng, call)
    assert rng == R(1)


@pytest.mark.parametrize("call", ["runif('3')", "sample({1, 2})", "sample(2, 2, c(0.3, 0.7))"])
def test_wrong_types(call):
    with pytest.raises(TypeError):
        run(R(1), call)


@pytest.mark.parametrize("arguments", [(2**31,), (-(2**31),), (math.nan,), (1, "rounding")])
def test_seeds_that_r_refuses(arguments):
    with pytest.raises(InputError):
        R(*arguments)
