"""What every generator promises."""

import copy
import pickle
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from rnglab import generators
from rnglab.errors import InputError
from rnglab.generators import GENERATORS, LCG, Generator, Replay, words

SEED = 675248
MAKERS = {name: partial(entry.make, SEED) for name, entry in GENERATORS.items()} | {
    "small lcg": partial(LCG, a=21, c=7, m=1000, seed=SEED),
    "lcg mod 2^61-1": partial(LCG, a=37**11, m=2**61 - 1, seed=SEED),
    "lcg mod 2^128": partial(LCG, a=5**55, c=1, m=2**128, seed=SEED),
    "replay": partial(Replay, np.random.default_rng(SEED).random(1000)),
}
PICKLES = Path(__file__).parent / "vectors" / "recorded.pickle"


def having(method):
    names = [name for name, make in MAKERS.items() if hasattr(make(), method)]
    return pytest.mark.parametrize("make", [MAKERS[name] for name in names], ids=names)


every_generator = having("next_int")


def test_the_catalog_holds_every_exported_generator():
    exported = [getattr(generators, name) for name in generators.__all__]
    classes = {item for item in exported if isinstance(item, type) and Generator in item.__mro__}
    assert classes - {Generator, LCG, Replay} == {entry.make for entry in GENERATORS.values()}


@every_generator
def test_single_values_are_plain_and_in_range(make):
    rng = make()
    for _ in range(50):
        x, u, k = rng.next_int(), rng.uniform(), rng.below(7)
        assert (type(x), type(u), type(k)) == (int, float, int)
        assert 0 <= x < rng.modulus
        assert 0 <= u < 1
        assert 0 <= k < 7


@every_generator
def test_arrays_equal_loops(path, make):
    bulk, single = make(), make()
    for n in 0, 1, 3, 101:
        assert bulk.ints(n).tolist() == [single.next_int() for _ in range(n)]
        assert bulk.uniforms(n).tolist() == [single.uniform() for _ in range(n)]
        assert words(bulk, n).tolist() == [single.below(2**32) for _ in range(n)]
        assert bulk == single


@every_generator
@pytest.mark.parametrize("n", [0, 100])
def test_array_types(make, n):
    rng = make()
    assert rng.ints(n).dtype == (np.uint64 if rng.modulus <= 2**64 else object)
    assert rng.uniforms(n).dtype == np.float64
    assert words(rng, n).dtype == np.uint32


@every_generator
def test_bad_counts_are_refused_and_cost_no_draws(make):
    rng = make()
    for draw in rng.ints, rng.uniforms, rng.below, partial(words, rng):
        for n, error in (-1, InputError), (2.5, InputError), ("3", TypeError):
            with pytest.raises(error, match=r"^n "):
                draw(n)
    with pytest.raises(InputError, match="at most"):
        rng.uniforms(10**12)
    assert rng == make()


@every_generator
@pytest.mark.parametrize(
    "duplicate",
    [copy.copy, copy.deepcopy, lambda rng: pickle.loads(pickle.dumps(rng))],
    ids=["copy", "deepcopy", "pickle"],
)
def test_duplicates_are_equal_and_share_nothing(make, duplicate):
    rng = make()
    rng.ints(3)
    twin = duplicate(rng)
    assert twin == rng
    drawn = twin.ints(700).tolist()
    assert twin != rng
    assert rng.ints(700).tolist() == drawn


def test_recorded_pickles_still_open():
    """Saved generators are users' work. Never record this file again: add another."""
    for name, rng in pickle.loads(PICKLES.read_bytes()).items():
        fresh = used(name)
        assert rng.ints(100).tolist() == fresh.ints(100).tolist()
        if hasattr(rng, "spawn"):
            assert rng.spawn(1) == fresh.spawn(1)


def used(name):
    """What was recorded: pickle.dumps({name: used(name) for name in MAKERS}, protocol=4)."""
    rng = MAKERS[name]()
    rng.ints(3)
    if hasattr(rng, "spawn"):
        rng.spawn(2)
    return rng


@pytest.mark.parametrize("name", GENERATORS)
def test_seeds_are_whole_numbers_of_any_type(name):
    make = GENERATORS[name].make
    assert make(np.int32(SEED)) == make(float(SEED)) == make(SEED) != make(SEED + 1)
    assert make(np.int32(SEED)).ints(9).tolist() == make(SEED).ints(9).tolist()
    for seed in 1.5, float("nan"), -(2**64), 2**30_000:
        with pytest.raises(InputError, match=r"^seed is"):
            make(seed)
    for seed in "1", None, True:
        with pytest.raises(TypeError, match=r"^seed must be"):
            make(seed)


@having("advance")
def test_advance_skips_outputs_in_both_directions(make):
    jumped, walked = make(), make()
    for k in 0, 1, 2, 7, 300:
        jumped.advance(np.int64(k))
        walked.ints(k)
        assert jumped == walked
        assert jumped.next_int() == walked.next_int()
    jumped.advance(3**200)
    jumped.advance(-(3**200) - 315)
    assert jumped.ints(5).tolist() == make().ints(5).tolist()


def test_the_promised_generators_jump_and_split():
    modern = {"pcg64", "pcg32", "xoshiro256starstar", "splitmix64", "philox", "mrg32k3a"}
    assert {name for name, make in MAKERS.items() if hasattr(make(), "spawn")} == modern
    assert all(hasattr(MAKERS[name](), "advance") for name in modern)


@having("spawn")
def test_no_two_relatives_share_outputs(make):
    """The 13 * 40 outputs of 32 bits or more collide by chance with probability below 4e-5."""
    parent = make()
    children = parent.spawn(2) + parent.spawn(2)
    family = [parent, *children, *(grandchild for c in children for grandchild in c.spawn(2))]
    assert {type(rng) for rng in family} == {type(parent)}
    assert len({x for rng in family for x in rng.ints(40).tolist()}) == 13 * 40


@having("spawn")
def test_children_do_not_depend_on_how_they_are_asked_for(make):
    parent = make()
    for bad in -1, 0.5, 10**9:
        with pytest.raises(InputError, match="number of children"):
            parent.spawn(bad)
    copy.copy(parent).spawn(5)
    assert parent.spawn(0) + parent.spawn(1) + parent.spawn(2) == make().spawn(3)


@having("spawn")
def test_first_children_never_change(make):
    """Our own values: they guard against change where no outside implementation can judge."""
    (child,) = make().spawn(1)
    assert child.next_int() == FIRST_CHILDREN[type(child).__name__]


FIRST_CHILDREN = {
    "PCG64": 7467749810271775132,
    "PCG32": 1770855216,
    "Xoshiro256StarStar": 14723404111911889623,
    "SplitMix64": 12744160221875830962,
    "Philox": 1774244078213554985,
    "MRG32k3a": 1879123631,
}
