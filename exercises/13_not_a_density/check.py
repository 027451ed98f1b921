from rnglab import Beta
from rnglab.course import expect_answer, expect_function, expect_law, expect_uniforms

LAW = 1 + Beta(3, 1)


def check_area(work):
    """AREA and CONSTANT"""
    expect_answer(work, "AREA", 2 / 3, likely="The integral of (x - 1)^2 over (1, 2] is 1/3.")
    expect_answer(work, "CONSTANT", 3.0, {"That is the factor by which to multiply the 2.": 1.5})


def check_cdf(work):
    """cdf(x)"""
    mistakes = {
        "Outside (1, 2] the cdf is 0 or 1.": lambda x: (x - 1) ** 3,
        "That integrates the function as printed.": lambda x: 2 / 3 * (x - 1) ** 3,
    }
    expect_function(work.cdf, LAW.cdf, [1.5, 2.0, 1.0, 1.2, 0.0, 3.0], mistakes)


def check_sample(work):
    """sample(rng), by inversion"""
    expect_uniforms(work.sample, 1, "inversion")
    expect_law(work.sample, LAW, likely="Solve (x - 1)^3 = u for x.")
