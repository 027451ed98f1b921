"""Seeds and parameters at and past their limits."""

import attrs
import numpy as np
import pytest

from rnglab.errors import ExhaustedError, InputError
from rnglab.generators import (
    LCG,
    LFSR,
    MINSTD,
    MINSTD48271,
    MT19937,
    PCG32,
    PCG64,
    RANDU,
    LaggedFibonacci,
    LawLCG,
    MiddleSquare,
    MRG32k3a,
    Philox,
    Replay,
    WichmannHill,
    Xorshift32,
    Xoshiro256StarStar,
)


@pytest.mark.parametrize("make", [RANDU, MINSTD, MINSTD48271, LawLCG, Xorshift32, LFSR, MRG32k3a])
def test_a_seed_that_would_stay_zero_is_refused_with_the_reason(make):
    with pytest.raises(InputError, match=r"stays? (at 0|zero)"):
        make(0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Xoshiro256StarStar.from_state([0] * 4), "all zero"),
        (lambda: Xoshiro256StarStar.from_state([1, 2, 3]), "3 words; it must have 4"),
        (lambda: MT19937.from_state([2**31 - 1] + [0] * 623), "all zero"),
        (lambda: MT19937.from_state([1] * 624, 625), "position is 625"),
        (lambda: MT19937.from_key([]), "key is empty"),
        (lambda: MT19937.from_key([2**32]), "a word of the key"),
        (lambda: MT19937(2**32), r"below 2\*\*32"),
        (lambda: PCG64(-1), "at least 0"),
        (lambda: PCG32(1, 2**64), "stream is"),
        (lambda: MINSTD(2**31 - 1), "at most 2,147,483,646"),
        (lambda: LawLCG(stream=0), "at least 1"),
        (lambda: LCG(a=5, m=0), "m is 0"),
        (lambda: LCG(a=0.5, m=8), "a is 0.5"),
        (lambda: LCG(a=8, c=2, m=12).advance(-1), "shares a factor"),
        (lambda: MRG32k3a([1, 1, 1, 0, 0, 0]), "stay zero"),
        (lambda: MRG32k3a([1, 1, 1, 1, 1, 2**32 - 22853]), "at most 4,294,944,442"),
        (lambda: MRG32k3a(substream=2**51), "substream is"),
        (lambda: MRG32k3a(substream=1).spawn(1), "only two levels"),
        (lambda: MiddleSquare(1, digits=3), "must be even"),
        (lambda: MiddleSquare(12345, digits=4), "at most 4 digits"),
        (lambda: LFSR(1, taps=(3, 3)), "different lags"),
        (lambda: LFSR(32, taps=(3, 5)), r"below 2\*\*5"),
        (lambda: LaggedFibonacci(1, lags=(5, 5)), "different lags"),
        (lambda: WichmannHill((1, 2)), "has 2 parts"),
        (lambda: WichmannHill((1, 0, 1)), "at least 1"),
        (lambda: Replay([0.5, 1]), r"number 2 is 1.0.*1 - 2\*\*-53"),
        (lambda: Replay([float("nan")]), "NaN"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(
    "call", [lambda: Replay({0.1, 0.2}), lambda: Replay({0: 0.5}), lambda: LFSR(1, taps=5)]
)
def test_what_is_no_list_is_refused(call):
    with pytest.raises(TypeError, match="a list"):
        call()


def test_a_state_may_be_set_by_hand():
    philox, square = Philox(1), MiddleSquare(1)
    philox.position, square.state = 6, np.int16(7182)
    assert philox.next_int() == np.random.Philox(1).random_raw(7)[-1]
    assert square.next_int() == 5811


def test_a_plain_lcg_takes_any_integers_and_may_sit_at_zero():
    assert LCG(a=-3, c=19, m=16, seed=-1) == LCG(a=13, c=3, m=16, seed=15)
    assert not LCG(a=5, m=16, seed=0).ints(100).any()
    assert not LCG(a=5, c=1, m=1).uniforms(100).any()


def test_an_lcg_shows_and_evolves_as_it_is_built():
    rng = attrs.evolve(LCG(a=5, c=3, m=16), seed=7)
    assert repr(rng) == "LCG(a=5, c=3, m=16, seed=7)"


def test_one_number_is_cut_into_three_wichmann_hill_states():
    assert WichmannHill(4 + 30268 * (5 + 30306 * 6)).state == (5, 6, 7)


def test_replay_gives_its_very_floats_and_then_raises():
    given = [0.0, 5e-324, 0.3, 1 - 2**-53]
    rng = Replay(iter(given))
    assert rng.uniforms(4).tolist() == given
    with pytest.raises(ExhaustedError, match="given 4 uniforms and is asked for 5"):
        rng.next_int()


def test_replay_loses_nothing_to_a_request_that_it_cannot_meet():
    rng = Replay([0.25, 0.75])
    with pytest.raises(ExhaustedError, match="given 2 uniforms and is asked for 9"):
        rng.uniforms(9)
    assert [rng.below(4), rng.below(4)] == [1, 3]
