"""Samplers as people write them: wrong in realistic ways, and right in unusual ones.

The laws are SciPy's or plain tables, so no entry rests on rnglab's own distributions.
Each wrong entry names words that its report must contain.
"""

import bisect
import itertools
import math
import random
import statistics
from fractions import Fraction

import numpy as np
from scipy import special, stats

from rnglab.generators import LCG

WRONG, RIGHT = {}, {}

DIE = dict.fromkeys(range(1, 7), 1 / 6)
THREE = {1: 0.1, 2: 0.3, 5: 0.6}
WEATHER = {"sun": 0.5, "rain": 0.3, "snow": 0.2}
ORDERS = dict.fromkeys(itertools.permutations("abc"), 1 / 6)
NORMAL, RATE_2, POISSON = stats.norm(), stats.expon(scale=0.5), stats.poisson(4)
HARMONIC = stats.yulesimon(1)  # P(y) = 1 / (y (y + 1))
probit = statistics.NormalDist().inv_cdf


def wrong(law, says, n=5000):
    def register(fn):
        WRONG[fn.__name__] = fn, law, says, n
        return fn

    return register


def right(law):
    def register(fn):
        RIGHT[fn.__name__] = fn, law
        return fn

    return register


def exponential(rng):
    return -math.log1p(-rng.uniform())


def normal(rng):
    return special.ndtri(rng.uniform() or 0.5)


# Wrong: parameters


@wrong(RATE_2, "this fits scale 2; did you use the rate as the scale?")
def rate_as_scale(rng):
    return 2 * exponential(rng)


@wrong(stats.gamma(3, scale=5), "did you use the scale as the rate?")
def scale_as_rate(rng):
    return sum(exponential(rng) / 5 for _ in range(3))


@wrong(stats.norm(10, 3), "deviation 9, not 3; did you use the variance as the deviation?")
def variance_as_deviation(rng):
    return 10 + 9 * normal(rng)


@wrong(stats.norm(10, 3), "take the square root of the deviation")
def deviation_as_variance(rng):
    return 10 + math.sqrt(3) * normal(rng)


@wrong(stats.norm(10, 1), "too small")
def mean_forgotten(rng):
    return normal(rng)


@wrong(stats.uniform(2, 4), "outside the support [2, 6]")
def high_as_width(rng):
    return 2 + 6 * rng.uniform()


@wrong(stats.bernoulli(0.3), "is a comparison reversed")
def comparison_reversed(rng):
    return rng.uniform() > 0.3


# Wrong: formulas


@wrong(RATE_2, "is a minus sign missing?")
def minus_forgotten(rng):
    return math.log(1 - rng.uniform()) / 2


@wrong(RATE_2, "log10")
def common_logarithm(rng):
    return -math.log10(1 - rng.uniform()) / 2


@wrong(stats.pareto(9), "has an exponent the wrong sign?")
def exponent_sign(rng):
    return (1 - rng.uniform()) ** (1 / 9)


@wrong(stats.lognorm(1), "exp, missing")
def exp_forgotten(rng):
    return normal(rng)


@wrong(stats.rayleigh(), "is a square root missing?")
def root_forgotten(rng):
    return 2 * exponential(rng)


@wrong(NORMAL, "about 0.7")
def box_muller_without_the_two(rng):
    return math.sqrt(exponential(rng)) * math.cos(2 * math.pi * rng.uniform())


@wrong(NORMAL, "where the law gives")
def box_muller_from_one_uniform(rng):
    u = rng.uniform()
    return math.sqrt(-2 * math.log(1 - u)) * math.cos(2 * math.pi * u)


@wrong(NORMAL, "raises ValueError")
def polar_without_rejection(rng):
    x, y = 2 * rng.uniform() - 1, 2 * rng.uniform() - 1
    s = x * x + y * y
    return x * math.sqrt(-2 * math.log(s) / s)


@wrong(stats.laplace(), "no value is below")
def laplace_with_one_branch(rng):
    return exponential(rng)


@wrong(stats.cauchy(), "where the law gives")
def cauchy_in_degrees(rng):
    return math.tan(math.radians(rng.uniform() - 0.5))


@wrong(stats.logistic(), "u = 0.0 gives -inf")
def logit_misbracketed(rng):
    u = np.float64(rng.uniform())
    return np.log(u / 1 - 2 * u)


@wrong(stats.gamma(3), "where the law gives")
def one_exponential_used_thrice(rng):
    return 3 * exponential(rng)


# Wrong: counting


@wrong(DIE, "1 too small: off by one")
def die_from_zero(rng):
    return rng.below(6)


@wrong(DIE, "the value 6 makes up 0%")
def die_without_six(rng):
    return 1 + int(5 * rng.uniform())


@wrong(DIE, "where the law gives 16.7%")
def die_by_rounding(rng):
    return round(1 + 5 * rng.uniform())


@wrong(stats.geom(0.3, loc=-1), "1 too large: off by one")
def trials_for_failures(rng):
    trials = 1
    while rng.uniform() >= 0.3:
        trials += 1
    return trials


@wrong(THREE, "positions in the table")
def index_for_value(rng):
    return bisect.bisect([0.1, 0.4], rng.uniform())


@wrong(THREE, "u = 0.7 gives None")
def probabilities_not_accumulated(rng):
    u = rng.uniform()
    for value, p in THREE.items():
        if u < p:
            return value
    return None


@wrong(THREE, "where the law gives")
def fresh_uniform_for_each_branch(rng):
    return 1 if rng.uniform() < 0.1 else 2 if rng.uniform() < 0.4 else 5


@wrong(WEATHER, "'snow' never comes up")
def last_label_unreachable(rng):
    return "sun" if rng.uniform() < 0.5 else "rain"


@wrong(ORDERS, "where the law gives", n=20_000)
def swap_with_any_position(rng):
    items = list("abc")
    for i in range(3):
        j = rng.below(3)
        items[i], items[j] = items[j], items[i]
    return items


@wrong(stats.poisson(10_000), "where the law gives", n=20_000)
def only_even_counts(rng):
    return 2 * round((10_000 + 100 * normal(rng)) / 2)


# Wrong: tails and small errors


@wrong(NORMAL, "a clipped tail")
def clipped_at_two_and_a_half(rng):
    return max(-2.5, min(2.5, normal(rng)))


@wrong(RATE_2, "no value is above")
def long_waits_redrawn(rng):
    while (x := exponential(rng) / 2) > 2.01:
        pass
    return x


@wrong(NORMAL, "where the law gives", n=20_000)
def sum_of_three_uniforms(rng):
    return 2 * (rng.uniform() + rng.uniform() + rng.uniform() - 1.5)


@wrong(THREE, "evenly spread u", n=30_000)
def a_thousandth_misplaced(rng):
    u = rng.uniform()
    return 1 if u < 0.101 else 2 if u < 0.4 else 5


@wrong(stats.uniform(), "are they rounded?")
def rounded_to_two_decimals(rng):
    return round(rng.uniform(), 2)


@wrong(stats.gamma(0.001), "values below 1e-200")
def zeros_redrawn(rng):
    while (x := special.gammaincinv(0.001, rng.uniform())) == 0:
        pass
    return x


@wrong(stats.beta(2, 6), "where the law gives")
def envelope_too_low(rng):
    while True:
        y = rng.uniform()
        if rng.uniform() <= 42 * y * (1 - y) ** 5:
            return y


@wrong(dict.fromkeys("abc", 1 / 3), "u = 0.9999999 raises IndexError")
def table_that_ends_short(rng):
    return "abc"[bisect.bisect([0.333333, 0.666666, 0.999999], rng.uniform())]


@wrong(stats.uniform(), "raises ZeroDivisionError")
def rare_fault_on_the_second_uniform(rng):
    u, v = rng.uniform(), rng.uniform()
    return u + 0 / round(v, 7)


# Wrong: loops and state


@wrong(stats.beta(2, 1), "is still running")
def rejection_that_never_redraws(rng):
    y, u = rng.uniform(), rng.uniform()
    while u > y:
        continue
    return y


@wrong(stats.uniform(), "is still drawing after 1,000,000 uniforms")
def rejection_that_never_accepts(rng):
    while (u := rng.uniforms(1000)).max() < 1:
        pass
    return u[0]


@wrong(stats.uniform(), "never draws from rng")
def global_generator(rng):
    return random.random()


@wrong(RATE_2, "never draws from rng")
def reseeded_on_every_call(rng):
    return exponential(LCG(a=16807, m=2**31 - 1, seed=42)) / 2


@wrong(stats.triang(0.5, scale=2), "global generator as well as rng")
def half_from_numpy(rng):
    return rng.uniform() + np.random.random()


@wrong(NORMAL, "after a value")
def spare_is_the_negative(rng, spare=[]):  # noqa: B006
    if spare:
        return -spare.pop()
    spare.append(normal(rng))
    return spare[0]


@wrong(NORMAL, "after a value")
def markov_chain(rng, last=[0.0]):  # noqa: B006
    last[0] = 0.6 * last[0] + 0.8 * normal(rng)
    return last[0]


@wrong(DIE, "after a value")
def dealt_from_a_deck(rng, deck=[]):  # noqa: B006
    deck[:] = deck or DIE
    return deck.pop(rng.below(len(deck)))


# Right: types


@right(stats.bernoulli(0.3))
def gives_bools(rng):
    return rng.uniform() < 0.3


@right(stats.binom(4, 0.6))
def gives_numpy_integers(rng):
    return (rng.uniforms(4) < 0.6).sum()


@right(stats.geom(0.3))
def gives_whole_floats(rng):
    return np.floor(math.log1p(-rng.uniform()) / math.log(0.7)) + 1.0


@right(RATE_2)
def gives_float32(rng):
    return np.float32(exponential(rng) / 2)


@right(stats.uniform())
def gives_fractions(rng):
    return Fraction(rng.next_int(), rng.modulus)


@right(stats.uniform())
def gives_arrays_of_one(rng):
    return rng.uniforms(1)


@right({0.1: 0.25, 0.2: 0.25, 0.3: 0.25, 0.4: 0.25})
def gives_inexact_decimals(rng):
    return 0.1 * (1 + rng.below(4))


@right(WEATHER)
def gives_labels(rng):
    return np.array(["snow"] * 2 + ["sun"] * 5 + ["rain"] * 3)[rng.below(10)]


@right(ORDERS)
def shuffles_one_list_again_and_again(rng, items=list("abc")):  # noqa: B006
    for i in (2, 1):
        j = rng.below(i + 1)
        items[i], items[j] = items[j], items[i]
    return items


# Right: one uniform, used oddly


@right(RATE_2)
def u_for_one_minus_u(rng):
    return -math.log(rng.uniform()) / 2


@right(NORMAL)
def fails_only_at_zero(rng):
    return probit(rng.uniform())


@right(stats.cauchy())
def cauchy_with_a_pole_in_the_middle(rng):
    return math.tan(math.pi * rng.uniform())


@right(stats.uniform())
def sawtooth_that_beats_against_a_grid(rng):
    return 10_000 * rng.uniform() % 1


@right(DIE)
def low_digits(rng):
    return 1 + rng.next_int() % 6


@right(THREE)
def alias_from_one_uniform(rng):
    column, v = divmod(3 * rng.uniform(), 1)
    keep, own, other = [(0.3, 1, 5), (0.9, 2, 5), (1, 5, 5)][int(column)]
    return own if v < keep else other


@right(stats.arcsine())
def arcsine_from_a_full_turn(rng):
    return math.sin(2 * math.pi * rng.uniform()) ** 2


@right(NORMAL)
def coarse_bisection(rng):
    u, low, high = rng.uniform(), -8, 8
    while high - low > 1e-4:
        middle = (low + high) / 2
        low, high = (middle, high) if math.erfc(-middle / 2**0.5) / 2 < u else (low, middle)
    return low


@right(POISSON)
def search_that_sticks_at_the_last_float(rng):
    u, x, p = rng.uniform(), 0, math.exp(-4)
    total = p - 1e-15
    while total < u:
        x += 1
        p *= 4 / x
        total += p
    return x


@right(HARMONIC)
def search_of_length_one_over_u(rng):
    u, y = rng.uniform(), 1
    while u > 1 - 1 / (1 + y):
        y += 1
    return y


@right(HARMONIC)
def reciprocal_rounded_up(rng):
    return math.ceil(1 / rng.uniform()) - 1


# Right: several uniforms


@right(HARMONIC)
def waiting_for_a_record(rng):
    first, y = rng.uniform(), 1
    while rng.uniform() < first:
        y += 1
    return y


@right(NORMAL)
def polar(rng):
    while True:
        x, y = 2 * rng.uniform() - 1, 2 * rng.uniform() - 1
        if (s := x * x + y * y) < 1:
            return x * math.sqrt(-2 * math.log(s) / s)


@right(NORMAL)
def caches_a_spare_normal(rng, spare=[]):  # noqa: B006
    if spare:
        return spare.pop()
    r, angle = np.sqrt(-2 * np.log(rng.uniform())), 2 * math.pi * rng.uniform()
    spare.append(r * math.sin(angle))
    return r * math.cos(angle)


@right(NORMAL)
def ratio_of_uniforms(rng):
    while True:
        u, v = rng.uniform(), math.sqrt(2 / math.e) * (2 * rng.uniform() - 1)
        if (v / u) ** 2 <= -4 * math.log(u):
            return v / u


@right(stats.expon())
def von_neumann_without_logarithms(rng):
    for whole in itertools.count():
        first = last = rng.uniform()
        length = 1
        while (u := rng.uniform()) < last:
            last, length = u, length + 1
        if length % 2:
            return whole + first
    return None


@right(POISSON)
def product_of_uniforms(rng):
    count, product = 0, rng.uniform()
    while product > math.exp(-4):
        count, product = count + 1, product * rng.uniform()
    return count


@right(stats.beta(2, 4))
def order_statistic(rng):
    return np.sort(rng.uniforms(5))[1]


@right(stats.bernoulli(0.5))
def fair_coin_from_a_biased_one(rng):
    while (first := rng.uniform() < 0.2) == (rng.uniform() < 0.2):
        pass
    return first


# Right: awkward laws


@right(stats.gamma(0.001, scale=0.001))
def half_the_mass_rounds_to_zero(rng):
    return 0.001 * special.gammaincinv(0.001, rng.uniform())


@right(stats.beta(1, 0.01))
def most_of_the_mass_rounds_to_one(rng):
    return 1 - rng.uniform() ** 100


@right(stats.randint(0, 10**18))
def huge_support(rng):
    return rng.below(10**18)


@right(stats.pareto(0.005))
def tail_that_passes_the_largest_float(rng):
    return np.float64(1 - rng.uniform()) ** -200


@right(stats.norm(1e9, 1e-3))
def narrow_and_far_away(rng):
    return 1e9 + 1e-3 * normal(rng)


@right(stats.bernoulli(1e-4))
def rare_event(rng):
    return int(rng.uniform() < 1e-4)


@right({7: 1})
def certain(rng):
    return 7
