from rnglab import Normal
from rnglab.course import expect, expect_answer, expect_law, expect_uniforms

LAW = Normal()


def check_inverse(work):
    """inverse_phi(u) is right to 1e-6"""
    for u in (0.5, 0.9, 0.1, 0.999, 1e-7):
        x, root = work.inverse_phi(u), LAW.ppf(u)
        likely = (
            "Halve the bracket more often; stop on its width, not on phi(x) - u."
            if abs(x - root) < 0.1
            else "Does the bracket hold the root? If phi(middle) < u, the root is to the right."
        )
        expect(abs(x - root) <= 2e-6, f"inverse_phi({u}) is {x:.7f}; expected {root:.7f}. {likely}")


def check_normal(work):
    """normal(rng), by inversion"""
    expect_uniforms(work.normal, 1, "inversion")
    expect_law(work.normal, LAW, n=2000)


def check_share(work):
    """SHARE"""
    mistakes = {"That is P(X < 1); take off the lower tail.": LAW.cdf(1)}
    expect_answer(work, "SHARE", LAW.cdf(1) - LAW.cdf(-1), mistakes)
