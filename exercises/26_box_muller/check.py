import math
from functools import partial

from rnglab import Normal, Replay
from rnglab.course import expect, expect_answer, expect_law, expect_uniforms


def check_pair(work):
    """box_muller gives two independent normals"""
    expect_uniforms(work.box_muller, 2, "the Box-Muller method")
    x, y = work.box_muller(Replay([0.2, 0.7]))
    expect(
        any(math.isclose(x * x + y * y, -2 * math.log(v)) for v in (0.2, 0.8, 0.7, 0.3)),
        f"From the uniforms 0.2 and 0.7, X^2 + Y^2 is {x * x + y * y:.5f}; expected R^2 = "
        f"{-2 * math.log(0.3):.5f}. Take the root of R^2, and use one cosine and one sine.",
    )
    likely = "The angle goes all the way round, and has a uniform of its own."
    expect_law(lambda rng: work.box_muller(rng)[0], Normal(), likely=likely)
    expect_law(lambda rng: work.box_muller(rng)[1], Normal(), likely=likely)


def check_normal(work):
    """normal(mean, variance, rng)"""
    expect_law(partial(work.normal, 10.0, 9.0), Normal(mu=10, sigma=3))


def check_share(work):
    """SHARE"""
    mistakes = {"That is P(Z < 2); take off the lower tail.": Normal().cdf(2)}
    expect_answer(work, "SHARE", math.erf(math.sqrt(2)), mistakes)
