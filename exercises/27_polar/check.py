import math

from rnglab import Normal, Replay
from rnglab.course import expect, expect_answer, expect_law


def check_law(work):
    """polar gives two independent normals"""
    likely = "Scale A and B, each between -1 and 1, by sqrt(-2 log(S) / S)."
    expect_law(lambda rng: work.polar(rng)[0], Normal(), likely=likely)
    likely = "That is (X - Y) / sqrt(2), which is standard normal if X and Y are independent."
    expect_law(lambda rng: math.sqrt(0.5) * _difference(*work.polar(rng)), Normal(), likely=likely)


def _difference(x, y):
    return x - y


def check_rejections(work):
    """a corner and the centre are rejected"""
    for first, where in [([0.99, 0.99], "a corner"), ([0.5, 0.5], "the centre, where S = 0")]:
        rng = Replay([*first, 0.3, 0.6, 0.4, 0.7])
        try:
            work.polar(rng)
        except (ValueError, ZeroDivisionError) as error:
            error.add_note(f"The uniforms {first} give {where}. Accept only 0 < S < 1.")
            raise
        expect(rng.used >= 4, f"The uniforms {first} give {where}, yet no new point was drawn.")


def check_acceptance(work):
    """ACCEPTANCE"""
    mistakes = {"That is the number of points for each pair.": 4 / math.pi}
    expect_answer(work, "ACCEPTANCE", math.pi / 4, mistakes, likely="Disc over square, by area.")
