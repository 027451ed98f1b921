from rnglab import PCG64, Poisson
from rnglab.course import answer, expect_equal, expect_function

X, Y, Z = Poisson(1), Poisson(3), Poisson(4)


def check_estimate(work):
    """(a) estimate from samplers"""
    seen = work.estimate(X.sample, Y.sample, 3, 10_000, PCG64(1))
    what = "the estimate of P(Z = 3) for Poissons of means 1 and 3"
    mistakes = {"That is P(Z <= 3).": Z.cdf(3), "Divide the count by n.": 10_000 * Z.pmf(3)}
    likely = "Draw a new X and a new Y for each pair."
    expect_equal(seen, Z.pmf(3), what, mistakes, likely=likely, tolerance=0.1)  # 5 standard errors


def check_convolve(work):
    """(b) convolve the pmfs"""
    cases = [(X.pmf, Y.pmf, z) for z in range(6)]
    mistakes = {
        "The term x = z is missing.": lambda f, g, z: sum(f(x) * g(z - x) for x in range(z))
    }
    expect_function(work.convolve, lambda f, g, z: Z.pmf(z), cases, mistakes)


def check_capped_mean(work):
    """(c) capped_mean"""
    cases = [(Z.pmf, n) for n in (1, 2, 5, 30)]
    likely = "The sum runs over z = 0, ..., n - 1, and is taken from n."
    expect_function(work.capped_mean, lambda _, n: sum(map(Z.sf, range(n))), cases, likely=likely)


def check_gain(work):
    """(c) GAIN"""
    likely = "Raising the cap adds 1 exactly when Z is above it."
    expect_equal(str(answer(work, "GAIN")).replace(" ", ""), "P(Z>n)", "GAIN", likely=likely)
