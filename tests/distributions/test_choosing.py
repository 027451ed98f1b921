import itertools
import random
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from rnglab.distributions import choose, reservoir, shuffle, shuffled
from rnglab.errors import ExhaustedError, InputError, StalledError
from rnglab.generators import LCG, PCG64, Generator, Replay
from tests.distributions.judges import FALSE_ALARM


def outcomes(draw, limits):
    """How often each outcome comes, over every sequence of picks below these limits."""
    tally = Counter()
    for picks in itertools.product(*map(range, limits)):
        rng = Replay([(pick + 0.5) / limit for pick, limit in zip(picks, limits, strict=True)])
        tally[tuple(draw(rng))] += 1
        assert rng.remaining == 0
    return tally


def test_every_order_comes_exactly_once():
    tally = outcomes(lambda rng: shuffled("abcd", rng), [4, 3, 2])
    assert tally == Counter(itertools.permutations("abcd"))


def test_every_ordered_choice_comes_exactly_once():
    tally = outcomes(lambda rng: choose("abcde", rng, 3), [5, 4, 3])
    assert tally == Counter(itertools.permutations("abcde", 3))


def test_every_choice_with_replacement_comes_exactly_once():
    tally = outcomes(lambda rng: choose("abc", rng, 2, replace=True), [3, 3])
    assert tally == Counter(itertools.product("abc", repeat=2))


def test_the_reservoir_gives_every_set_equally_often():
    tally = outcomes(lambda rng: sorted(reservoir(iter("abcde"), rng, 2)), [3, 4, 5])
    assert tally == dict.fromkeys(itertools.combinations("abcde", 2), 6)


class CPython(Generator):
    """A generator with its own `below`, which must be obeyed."""

    modulus = 2**32

    def __init__(self, seed):
        self.source = random.Random(seed)

    def next_int(self):
        return self.source.getrandbits(32)

    def below(self, n):
        return self.source.randrange(n)


def test_given_cpythons_picks_the_shuffle_is_cpythons():
    ours, theirs = list(range(50)), list(range(50))
    shuffle(ours, CPython(7))
    random.Random(7).shuffle(theirs)
    assert ours == theirs


@pytest.mark.parametrize(
    "make", [lambda: LCG(a=5, c=1, m=16), lambda: PCG64(1), lambda: CPython(1)]
)
@pytest.mark.parametrize("n", [1, 9, 16, 17, 2**62 + 1])
def test_choosing_with_replacement_is_a_loop_of_below(make, n):
    ours, theirs = make(), make()
    assert choose(range(n), ours, 60, replace=True) == [theirs.below(n) for _ in range(60)]
    assert ours.next_int() == theirs.next_int()


def test_weighted_draws_without_replacement_are_successive():
    weights, rng, n = {"a": 1, "b": 2, "c": 5, "d": 0}, PCG64(1), 2000
    tally = Counter(tuple(choose("abcd", rng, 2, weights=weights.values())) for _ in range(n))
    pairs = list(itertools.permutations("abc", 2))
    expected = [n * weights[x] / 8 * weights[y] / (8 - weights[x]) for x, y in pairs]
    assert stats.chisquare([tally[pair] for pair in pairs], expected).pvalue > FALSE_ALARM


def test_weighted_draws_with_replacement_invert():
    drawn = choose("abc", Replay([0.0, 0.25, 0.3]), 3, replace=True, weights=[1, 0, 3])
    assert drawn == ["a", "a", "c"]


@pytest.mark.parametrize("u", [0.0, 1 - 2**-53])
def test_an_item_of_weight_zero_loses_even_to_the_faintest(u):
    assert choose("ab", Replay([u, u]), 1, weights=[0, 5e-324]) == ["b"]


def test_a_few_from_a_huge_range_are_quick_and_distinct():
    assert len(set(choose(range(10**18), PCG64(1), 100))) == 100


def test_the_callers_items_are_left_alone():
    items = [1, 2, 3, 4]
    choose(items, PCG64(1), 3), shuffled(items, PCG64(1))
    with pytest.raises(ExhaustedError):
        shuffle(items, Replay([0.1]))
    assert items == [1, 2, 3, 4]


def test_the_rows_of_an_array_are_moved_whole():
    table = np.arange(20).reshape(10, 2)
    shuffle(table, PCG64(1))
    assert table.tolist() == shuffled(np.arange(20).reshape(10, 2).tolist(), PCG64(1))


def test_with_no_count_one_item_comes_back():
    assert choose(["x", "yz"], Replay([0.7])) == "yz"


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda rng: choose("ab", rng, 3), InputError, "only 2 items"),
        (lambda rng: choose("ab", rng, 2, weights=[1, 0]), InputError, "only 1 items"),
        (lambda rng: choose([], rng), InputError, "nothing to choose from"),
        (lambda rng: choose(range(2**70), rng), InputError, "rng.below"),
        (lambda rng: reservoir("ab", rng, 3), InputError, "ended after 2"),
        (lambda rng: choose(rng, "ab"), TypeError, "items come before"),
        (lambda rng: choose(10, rng, 2), TypeError, r"range\(10\)"),
        (lambda rng: shuffled({1, "a"}, rng), TypeError, "no fixed order"),
        (lambda rng: shuffle("ab", rng), TypeError, "use shuffled"),
    ],
)
def test_what_cannot_be_done_is_refused(call, error, message):
    with pytest.raises(error, match=message):
        call(PCG64(1))


def test_a_generator_stuck_among_the_rejected_values_is_named():
    with pytest.raises(StalledError, match="stuck"):
        choose("abc", LCG(a=1, m=16, seed=15), 5, replace=True)


def test_a_set_is_taken_in_sorted_order():
    """Its own order may change from run to run."""
    assert shuffled(set("dcba"), PCG64(1)) == shuffled("abcd", PCG64(1))
    assert reservoir(set("dcba"), PCG64(1), 2) == reservoir("abcd", PCG64(1), 2)


def test_weights_may_be_a_mapping():
    by_name = choose(set("abc"), PCG64(1), 50, replace=True, weights={"c": 5, "a": 1, "b": 0})
    assert by_name == choose("abc", PCG64(1), 50, replace=True, weights=[1, 0, 5])
    with pytest.raises(InputError, match="no entry for 'b'"):
        choose("ab", PCG64(1), weights={"a": 1})
    with pytest.raises(TypeError, match="no order for weights"):
        choose({"a", "b"}, PCG64(1), weights=[1, 2])
