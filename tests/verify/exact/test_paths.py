import bisect
import itertools
import math
import random
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnglab.distributions import choose, shuffled
from rnglab.errors import InputError
from rnglab.generators import PCG64
from rnglab.verify import exact_law


def test_swapping_with_the_last_live_item_is_uniform():
    def draw_three_of_five(rng):
        live, drawn = list(range(5)), []
        for last in (4, 3, 2):
            i = rng.below(last + 1)
            live[i], live[last] = live[last], live[i]
            drawn.append(live[last])
        return drawn

    law = exact_law(draw_three_of_five)
    assert law == dict.fromkeys(itertools.permutations(range(5), 3), F(1, 60))
    assert law.unexplored == 0
    assert law[[0, 1, 2]] == F(1, 60)


def test_swapping_with_any_position_is_not():
    def naive(rng):
        items = list("abc")
        for i in range(3):
            j = rng.below(3)
            items[i], items[j] = items[j], items[i]
        return "".join(items)

    counts = {"abc": 4, "acb": 5, "bac": 5, "bca": 5, "cab": 4, "cba": 4}
    assert exact_law(naive) == {order: F(k, 27) for order, k in counts.items()}


def test_our_own_shuffle_and_choice_are_exactly_uniform():
    orders = itertools.permutations(range(4))
    assert exact_law(lambda rng: shuffled(range(4), rng)) == dict.fromkeys(orders, F(1, 24))
    pairs = itertools.permutations(range(4), 2)
    assert exact_law(lambda rng: choose(range(4), rng, 2)) == dict.fromkeys(pairs, F(1, 12))


def by_subtracting(rng):
    u = rng.uniform()
    for i, p in enumerate([0.1, 0.2, 0.7]):
        u -= p
        if u < 0:
            return i
    raise AssertionError


def alias(rng):
    column, v = divmod(2 * rng.uniform(), 1)
    return 0 if column == 0 and v < 0.2 else 1 if column == 0 and v < 0.6 else 2


@pytest.mark.parametrize(
    "fn",
    [
        by_subtracting,
        alias,
        lambda rng: bisect.bisect([0.1, 0.1 + 0.2], rng.uniform()),
        lambda rng: np.searchsorted(np.cumsum([0.1, 0.2]), rng.uniform()),
        lambda rng: (rng.uniform() > np.array([0.1, 0.3])).sum(),
        lambda rng: 0 if np.float64(0.9) <= (v := 1 - rng.uniform()) else 1 + (F(7, 10) > v),
        lambda rng: [0, 1, 1, *[2] * 7][int(10 * rng.uniform())],
        lambda rng: 0 if rng.uniform() < 0.1 else 1 if rng.uniform() < 2 / 9 else 2,
    ],
)
def test_ways_to_write_one_law(fn):
    assert exact_law(fn) == {0: F(1, 10), 1: F(1, 5), 2: F(7, 10)}


@pytest.mark.parametrize(
    ("of", "law"),
    [
        (lambda u: int(4 * u - 2), {-1: F(1, 4), 0: F(1, 2), 1: F(1, 4)}),
        (lambda u: math.floor(2.5 * u), {0: F(2, 5), 1: F(2, 5), 2: F(1, 5)}),
        (lambda u: math.ceil(-2 * u), {-1: F(1, 2), 0: F(1, 2)}),
        (lambda u: round(2 * u), {0: F(1, 4), 1: F(1, 2), 2: F(1, 4)}),
        (lambda u: round(u / 5, 1), {0: F(1, 4), 0.1: F(1, 2), 0.2: F(1, 4)}),
        (lambda u: u // 0.5, {0: F(1, 2), 1: F(1, 2)}),
        (lambda u: abs(u - 0.5) < 0.1, {True: F(1, 5), False: F(4, 5)}),
        (lambda u: u < 1 - 2 * u, {True: F(1, 3), False: F(2, 3)}),
        (lambda u: (u == 0.5, u != 0, u <= u, u < u, u == u + 0), {(0, 1, 1, 0, 1): 1}),
        (lambda u: (u < math.inf, u > math.inf, u < math.nan, u >= math.nan), {(1, 0, 0, 0): 1}),
        (lambda u: 0 * u + 1, {1: 1}),
        (lambda u: max(u, 2), {2: 1}),
        (lambda u: u < 0.123456789, {True: F(123456789, 10**9), False: F(876543211, 10**9)}),
        (lambda u: u < 2**-30, {True: F(1, 2**30), False: 1 - F(1, 2**30)}),
        (lambda u: u < 1 - 0.9999, {True: F(1, 10**4), False: F(9999, 10**4)}),
    ],
)
def test_arithmetic_on_one_uniform(of, law):
    assert exact_law(lambda rng: of(rng.uniform())) == law


@given(st.fractions(0, 1, max_denominator=10**6))
def test_a_float_stands_for_its_simple_fraction(p):
    assert exact_law(lambda rng: rng.uniform() < float(p)).get(True, 0) == p


def test_arrays_of_uniforms_give_the_binomial():
    law = exact_law(lambda rng: (rng.uniforms(4) < 0.6).sum())
    assert law == {k: math.comb(4, k) * F(3, 5) ** k * F(2, 5) ** (4 - k) for k in range(5)}


def failures(rng):
    count = 0
    while rng.below(2):
        count += 1
    return count


def test_an_endless_loop_leaves_mass_unexplored():
    law = exact_law(failures, max_depth=10)
    assert law == {k: F(1, 2 ** (k + 1)) for k in range(10)}
    assert law.unexplored == F(1, 1024)
    assert "unexplored=1/1024" in repr(law)
    assert 0 < exact_law(failures).unexplored < 1e-11
    assert exact_law(failures, max_paths=3).unexplored == F(1, 8)


def test_an_endless_search_on_one_uniform():
    def search(rng):
        u, y = rng.uniform(), 1
        while u > 1 - 1 / (1 + y):
            y += 1
        return y

    assert exact_law(search, max_depth=30) == {y: F(1, y * (y + 1)) for y in range(1, 31)}


@pytest.mark.parametrize("drawing", [False, True])
def test_a_path_that_never_ends_is_unexplored(drawing):
    def stuck(rng):
        trapped = rng.below(4) == 0
        while trapped:
            trapped = not drawing or rng.below(1) == 0
        return "out"

    law = exact_law(stuck)
    assert (law, law.unexplored) == ({"out": F(3, 4)}, F(1, 4))


OUTSIDER = PCG64(seed=1)


def swallowing(rng):
    try:
        return math.log(rng.uniform()) < -1
    except Exception:
        return False


def changing_its_list(rng, items=[0, 1, 2]):  # noqa: B006
    items.append(items.pop(rng.below(2)))
    return items


@pytest.mark.parametrize(
    ("fn", "message"),
    [
        (lambda rng: math.log(rng.uniform()) < -1, "such as math.log"),
        (swallowing, "such as math.log"),
        (lambda rng: np.log(rng.uniform()) < -1, "needs a real float"),
        (lambda rng: rng.uniform().is_integer(), "needs a real float"),
        (lambda rng: rng.uniforms(2).astype(float)[0] < 0.5, "needs its value"),
        (lambda rng: rng.uniform() < rng.uniform(), "another uniform"),
        (lambda rng: rng.uniform() + rng.uniform() < 1, "another uniform"),
        (lambda rng: rng.uniform() ** 2 < 0.5, "power"),
        (lambda rng: (u := rng.uniform()) * u < 0.5, "by itself"),
        (lambda rng: int(1 / rng.uniform()), "divisor"),
        (lambda rng: rng.uniform(), "returned"),
        (lambda rng: [1, rng.uniform()], "returned"),
        (lambda rng: str(rng.uniform())[2], "text"),
        (lambda rng: f"{rng.uniform():.1f}", "text"),
        (lambda rng: rng.next_int() % 2, "next_int"),
        (lambda rng: isinstance(u := rng.uniform(), float) and u < 0.01, "a second run"),
        (lambda rng: OUTSIDER.below(2), "a second run"),
        (lambda rng: rng.uniform() + 1e20 - 1e20 < 0.5, "float rounding"),
        (lambda rng: rng.below(2) + (random.random() < 1e-9), "global generator"),
        (changing_its_list, "outlives the call"),
    ],
)
def test_what_cannot_be_followed_is_refused(fn, message):
    with pytest.raises(InputError, match=f"cannot follow.*{message}"):
        exact_law(fn)


def test_the_functions_own_error_is_raised_with_its_draws():
    with pytest.raises(IndexError) as caught:
        exact_law(lambda rng: "ab"[rng.below(3)])
    assert caught.value.__notes__ == ["The generator had given [2]."]


def test_bad_arguments():
    with pytest.raises(TypeError, match="function of a generator"):
        exact_law(3)
    with pytest.raises(TypeError, match="a dict cannot be counted"):
        exact_law(lambda rng: {"side": rng.below(2)})
    with pytest.raises(InputError, match="max_paths"):
        exact_law(failures, max_paths=0)
