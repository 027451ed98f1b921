from rnglab import Logistic
from rnglab.course import expect_function, expect_law, expect_uniforms

LAW = Logistic()


def check_cdf(work):
    """cdf(x)"""
    mistakes = {"That is P(X > x); check the sign of x.": LAW.sf, "That is the pdf.": LAW.pdf}
    expect_function(work.cdf, LAW.cdf, [0.0, 1.0, -1.0, 7.5], mistakes)


def check_sample(work):
    """sample(rng), by inversion"""
    expect_uniforms(work.sample, 1, "inversion")
    expect_law(work.sample, LAW, likely="Solve u = 1/(1 + exp(-x)) for x.")
