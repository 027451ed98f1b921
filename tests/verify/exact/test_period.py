from fractions import Fraction as F

import pytest

from rnglab.distributions import Bernoulli
from rnglab.errors import InputError, StalledError
from rnglab.generators import LCG
from rnglab.verify import period_law


def test_a_full_period_gives_each_output_once():
    lcg = LCG(a=5, c=3, m=16, seed=7)
    assert period_law(lambda rng: rng.next_int(), lcg) == dict.fromkeys(range(16), F(1, 16))
    assert lcg.state == 7


def test_the_tail_is_left_out():
    assert period_law(lambda rng: rng.next_int(), LCG(a=8, c=2, m=12, seed=3)) == {2: 0.5, 6: 0.5}
    assert period_law(lambda rng: rng.next_int(), LCG(a=2, m=2**40)) == {0: 1}


def test_pairs_show_that_the_low_bit_alternates():
    law = period_law(lambda rng: [rng.next_int() % 2, rng.next_int() % 2], LCG(a=5, c=3, m=16))
    assert law == {(0, 1): F(1, 2), (1, 0): F(1, 2)}


def test_a_distribution_is_as_coarse_as_the_modulus():
    assert period_law(Bernoulli(0.3), LCG(a=5, c=3, m=16))[1] == F(4, 16)  # 12/16 to 15/16


def test_a_loop_that_no_output_ends():
    def wait(rng):
        while rng.uniform() < 0.9:
            pass

    with pytest.raises(StalledError, match="none of this LCG's 8 outputs"):
        period_law(wait, LCG(a=5, c=3, m=8))


def test_an_error_names_the_state():
    with pytest.raises(ZeroDivisionError) as caught:
        period_law(lambda rng: 1 / rng.uniform(), LCG(a=5, c=3, m=8))
    assert caught.value.__notes__ == ["The LCG had started from state 1."]


def test_refusals():
    with pytest.raises(InputError, match="too long"):
        period_law(lambda rng: 0, LCG(a=65539, m=2**31))
    with pytest.raises(TypeError, match="must be an LCG"):
        period_law(lambda rng: 0, 16)
