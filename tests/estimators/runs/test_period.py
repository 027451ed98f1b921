import pytest

from rnglab.distributions import Sum, Uniform
from rnglab.estimators import estimate_integral, estimate_mean
from rnglab.generators import LCG, Generator


class Homemade(Generator):
    modulus, x = 64, 1

    def next_int(self):
        self.x = 13 * self.x % 64
        return self.x


@pytest.mark.parametrize(
    ("run", "period"),
    [
        (lambda n: estimate_mean(Uniform(), LCG(a=5, c=1, m=1024), n), 1024),
        (lambda n: estimate_mean(Uniform(), LCG(a=9111, c=5309, m=6000, seed=1234), n), 500),
        (lambda n: estimate_mean(Uniform(), Homemade(), n), 16),
        (lambda n: estimate_mean(Sum(Uniform(), 4), LCG(a=5, c=1, m=1024), n // 4), 1024),
        (lambda n: estimate_integral(max, [(0, 1)] * 2, LCG(a=5, c=1, m=1024), n // 2), 1024),
    ],
)
def test_the_warning_starts_where_the_period_ends(run, period):
    assert not run(period).warnings
    assert f"period of {period:,}" in run(period + 4).warnings[-1]
