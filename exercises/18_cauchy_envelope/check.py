import math
from functools import partial

from rnglab import PCG64, Cauchy, Normal, Replay
from rnglab.course import expect, expect_answer, expect_law, expect_uniforms

K = math.sqrt(2 * math.pi / math.e)


def check_cauchy(work):
    """(a) cauchy(alpha, rng), by inversion"""
    expect_uniforms(partial(work.cauchy, 1.0), 1, "inversion")
    likely = "Solve 1/2 + arctan(x / alpha) / pi = u for x."
    expect_law(partial(work.cauchy, 2.5), Cauchy(0, 2.5), likely=likely)


def check_constants(work):
    """(b) BEST_ALPHA, BEST_K and ACCEPTANCE"""
    expect_answer(work, "BEST_ALPHA", 1.0, likely="Minimise exp(alpha^2 / 2) / alpha.")
    mistakes = {"That is f/g at 0, where it dips; it peaks at 1.": math.sqrt(math.pi / 2)}
    expect_answer(work, "BEST_K", K, mistakes)
    expect_answer(work, "ACCEPTANCE", 1 / K, {"That is the share rejected.": 1 - 1 / K})


def check_normal(work):
    """(c) normal(rng), by rejection"""
    likely = "Accept when u k g(y) <= f(y), with a new u, and k at least the peak of f/g."
    expect_law(work.normal, Normal(), likely=likely, n=30_000)
    rng = Replay(PCG64(1).uniforms(40_000))
    for _ in range(2000):
        work.normal(rng)
    expect(
        abs(rng.used / 2000 - 2 * K) < 0.2,  # 5 standard errors
        f"A value takes {rng.used / 2000:.2f} uniforms on average; expected 2k = {2 * K:.2f}. "
        "Use rejection from the Cauchy, with the best alpha and k.",
    )
