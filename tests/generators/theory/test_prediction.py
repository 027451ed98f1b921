import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rnglab.errors import InputError
from rnglab.generators import (
    MINSTD,
    MMIX,
    PCG64,
    RANDU,
    Drand48,
    clone_mt19937,
    recover_lcg,
    untemper,
)
from rnglab.generators.mt19937 import temper
from tests.generators.theory.by_walking import lcgs


@pytest.mark.parametrize("make", [RANDU, MINSTD, Drand48, MMIX])
def test_ten_outputs_give_away_a_classic(make):
    lcg = make(2025)
    found = recover_lcg(lcg.ints(10))
    assert (found.a, found.c, found.m, found.state) == (lcg.a, lcg.c, lcg.m, lcg.state)


@given(lcgs(10**6))
def test_three_outputs_do_if_the_modulus_is_known(lcg):
    assert recover_lcg(lcg.ints(3), m=lcg.m).ints(20).tolist() == lcg.ints(20).tolist()


@settings(max_examples=200)
@given(lcgs(10**4), st.integers(4, 9))
def test_it_predicts_rightly_or_asks_for_more(lcg, n):
    try:
        found, refusal = recover_lcg(lcg.ints(n)), ""
    except InputError as error:
        found, refusal = None, str(error)
    assert "pass m=" in refusal or found.ints(20).tolist() == lcg.ints(20).tolist()


@pytest.mark.parametrize(
    ("outputs", "m", "message"),
    [
        (PCG64(1).ints(12), None, "no LCG gives"),
        (MINSTD().ints(12), 2**31, "no LCG gives"),
        ([1, 2], 7, "at least 3"),
        ([1, 2, 4, 8, 16], None, "do not settle"),
        ([0.1, 0.5, 0.7, 0.2], None, "whole number"),
        ([1, 2, 9], 7, "at least 10"),
    ],
)
def test_outputs_that_will_not_do(outputs, m, message):
    with pytest.raises(InputError, match=message):
        recover_lcg(outputs, m)


def test_untemper_undoes_every_bit():  # both maps are linear, so this covers every word
    assert all(untemper(temper(1 << bit)) == 1 << bit for bit in range(32))


@pytest.mark.parametrize(("skipped", "seen"), [(0, 624), (100, 624), (333, 700)])
def test_a_clone_predicts_pythons_random(skipped, seen):
    victim = random.Random(9)
    outputs = [victim.getrandbits(32) for _ in range(skipped + seen)]
    clone = clone_mt19937(outputs[skipped:])
    assert clone.uniforms(700).tolist() == [victim.random() for _ in range(700)]


@pytest.mark.parametrize(
    ("outputs", "message"),
    [(range(623), "takes 624"), (range(700), "no MT19937"), ([2**32] * 624, "at most")],
)
def test_words_that_will_not_do(outputs, message):
    with pytest.raises(InputError, match=message):
        clone_mt19937(outputs)
