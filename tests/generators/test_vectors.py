"""Each generator against an outside implementation or a published figure."""

import math
import random
from pathlib import Path

import numpy as np
import pytest
import scipy.signal
from hypothesis import example, given
from hypothesis import strategies as st

from rnglab import generators
from rnglab.generators import (
    ANSIC,
    LCG,
    LFSR,
    MINSTD,
    MINSTD48271,
    MT19937,
    PCG64,
    LawLCG,
    MiddleSquare,
    MRG32k3a,
    NumericalRecipes,
    Philox,
    SplitMix64,
    Xorshift32,
    Xoshiro256StarStar,
    mrg32k3a,
)

RECORDED = (Path(__file__).parent / "vectors" / "vectors.txt").read_text().splitlines()


def advanced(rng, k):
    rng.advance(k)
    return rng


@pytest.mark.parametrize("line", RECORDED, ids=lambda line: " ".join(line.split(" | ")[:2]))
def test_recorded_vectors(line):
    ours, kind, skip, values = line.split(" | ")
    rng = eval(ours, {**vars(generators), "advanced": advanced})
    draw, parse = (rng.next_int, int) if kind == "ints" else (rng.uniform, float)
    drawn = [draw() for _ in range(int(skip) + 4)]
    assert drawn[-4:] == [parse(value) for value in values.split()]


@pytest.mark.parametrize(
    ("rng", "expected"),
    [(MT19937(5489), 4123659995), (MINSTD(1), 1043618065), (MINSTD48271(1), 399268537)],
)
def test_ten_thousandth_outputs_of_the_cpp_standard(rng, expected):
    assert rng.ints(10_000)[-1] == expected


@pytest.mark.parametrize(
    ("rng", "expected"),
    [
        (MT19937(0), [2357136044]),
        (MT19937.from_key([0x123, 0x234, 0x345, 0x456]), [1067595299, 955945823, 477289528]),
        (ANSIC(1), [16838, 5758, 10113, 17515, 31051]),
        (NumericalRecipes(0), [0x3C6EF35F, 0x47502932, 0xD1CCF6E9, 0xAAF95334]),
        (Xorshift32(2463534242), [723471715, 2497366906, 2064144800]),
        (Xorshift32(1), [270369, 67634689, 2647435461, 307599695, 2398689233]),
        (MiddleSquare(7182), [5811, 7677, 9363, 6657, 3156, 9603]),
        (MiddleSquare(675248), [959861, 333139, 981593]),
        (MiddleSquare(2100), [4100, 8100, 6100, 2100]),
        (LFSR(0b11111, taps=(3, 5), bits=4), [15, 8, 13, 13, 4, 2, 5, 9, 15, 1]),
    ],
)
def test_well_known_first_outputs(rng, expected):
    assert rng.ints(len(expected)).tolist() == expected


def test_ansi_c_divides_by_one_more_than_rand_max():
    assert ANSIC(1).uniform() == 16838 / 32768


def test_laws_stream_seeds():
    seeds = [LawLCG(stream=i).state for i in (1, 2, 3, 4, 100)]
    assert seeds == [1973272912, 281629770, 20006270, 1280689831, 547070247]


def test_laws_single_server_queue_gives_the_report_in_his_first_chapter():
    rng = LawLCG()

    def exponential(mean):
        return -mean * math.log(rng.uniform())

    arrival, departure, waiting, delays = exponential(1), math.inf, [], []
    while len(delays) < 1000:
        now = min(arrival, departure)
        if now == arrival:
            arrival = now + exponential(1)
            waiting.append(now)
        else:
            departure = math.inf
        if waiting and departure == math.inf:
            delays.append(now - waiting.pop(0))
            departure = now + exponential(0.5)
    assert (round(sum(delays) / 1000, 3), round(now, 3)) == (0.430, 1027.915)
    assert LawLCG().uniform() * 2**24 % 2 == 1


@given(st.integers(0, 2**200))
@example(0)
@example(2**128)
@pytest.mark.parametrize(("ours", "theirs"), [(PCG64, np.random.PCG64), (Philox, np.random.Philox)])
def test_equal_to_numpy(ours, theirs, seed):
    rng, judge = ours(seed), np.random.Generator(theirs(seed))
    assert rng.uniforms(5).tolist() == judge.random(5).tolist()
    assert rng.ints(5).tolist() == judge.bit_generator.random_raw(5).tolist()


@pytest.mark.parametrize(("ours", "theirs"), [(PCG64, np.random.PCG64), (Philox, np.random.Philox)])
def test_families_equal_numpys(ours, theirs):
    def family(parent):
        children = parent.spawn(2) + parent.spawn(1)
        return [parent, *children, *children[1].spawn(2)]

    assert [rng.next_int() for rng in family(ours(7))] == [
        judge.random_raw() for judge in family(theirs(7))
    ]


@pytest.mark.parametrize(
    ("ours", "theirs", "outputs"), [(PCG64, np.random.PCG64, 1), (Philox, np.random.Philox, 4)]
)
@pytest.mark.parametrize("k", [2**64 - 30, 2**100 + 3, 2**256 - 30])
def test_far_jumps_and_carries_equal_numpys(path, ours, theirs, outputs, k):
    rng = advanced(ours(7), outputs * k)
    assert rng.ints(301).tolist() == theirs(7).advance(k).random_raw(301).tolist()
    assert rng == advanced(ours(7), outputs * k + 301)


@pytest.mark.parametrize("seed", [0, 1, 2**32 - 1])
def test_long_streams_equal_numpys(path, seed):
    n = 50_000
    assert np.array_equal(MT19937(seed).uniforms(n), np.random.RandomState(seed).random_sample(n))
    assert np.array_equal(PCG64(seed).uniforms(n), np.random.default_rng(seed).random(n))


def test_a_key_longer_than_the_state_seeds_as_in_numpy():
    key = list(range(700))
    assert MT19937.from_key(key).uniform() == np.random.RandomState(key).random_sample()


def test_a_twister_goes_on_from_pythons_state():
    judge = random.Random(3)
    judge.random()
    *state, position = judge.getstate()[1]
    assert MT19937.from_state(state, position).uniform() == judge.random()


@pytest.mark.parametrize("taps", [(28, 31), (3, 5), (11, 13, 14, 16)])
def test_shift_register_equals_scipys(taps):
    q = taps[-1]
    start, ahead = [1, 0, 1] + [0] * (q - 3), [q - tap for tap in taps[:-1]]
    expected, _ = scipy.signal.max_len_seq(q, state=start, length=500, taps=ahead)
    assert LFSR(0b101 << (q - 3), taps=taps, bits=1).ints(500).tolist() == expected.tolist()


def test_xoshiro_is_seeded_through_splitmix():
    assert Xoshiro256StarStar(42) == Xoshiro256StarStar.from_state(SplitMix64(42).ints(4))


def test_the_recorded_splits_include_a_gamma_that_had_to_be_mended():
    def too_plain(gamma):
        return (gamma ^ gamma >> 1).bit_count() < 24

    gammas = [child.gamma for child in SplitMix64(42).spawn(24)]
    assert not any(map(too_plain, gammas))
    assert any(too_plain(gamma ^ 0xAAAAAAAAAAAAAAAA) for gamma in gammas)


def test_mrg32k3a_never_gives_the_uniform_zero(path):
    seed = [0, 0, 1, 0, 1, 0]  # both halves step to 0
    assert MRG32k3a(seed).next_int() == 0
    assert (
        MRG32k3a(seed).uniform()
        == MRG32k3a(seed).uniforms(100)[0]
        == pytest.approx(1 - 1 / (mrg32k3a.M1 + 1), abs=2e-16)
    )


def test_fixed_width_integers_do_not_wrap():
    rng = LCG(a=np.int32(538918), c=np.int32(376524), m=np.int32(931161), seed=np.int32(548687))
    outputs = rng.ints(691).tolist()
    assert outputs[0] == 52352
    assert outputs.index(52352, 1) == 690
    rng.state = np.int32(548687)
    assert rng.next_int() == 52352


def test_a_cycle_need_not_hold_the_seed():
    outputs = LCG(a=9111, c=5309, m=6000, seed=1234).ints(501).tolist()
    assert 1234 not in outputs
    assert outputs.index(outputs[0], 1) == 500


def test_the_period_can_depend_on_the_seed():
    periods = [len(set(LCG(a=13, m=64, seed=seed).ints(64))) for seed in (1, 2, 3, 4)]
    assert periods == [16, 8, 16, 4]
