import math

from rnglab.course import answer, expect, expect_answer

A, M = 65539, 2**31


def check_coefficients(work):
    """COEFFICIENTS"""
    p, q, r = answer(work, "COEFFICIENTS")
    total = (p + q * A + r * A**2 % M) / M
    expect(
        (p + q * A + r * A**2) % M == 0,
        f"From seed 1 the combination {p, q, r} is {total % 1:.6g} past a whole number, not 0. "
        "p goes with the earliest value. Expand (a - 3)^2.",
    )
    expect(
        0 < p * p + q * q + r * r <= 118,
        f"{p, q, r} has squared length {p * p + q * q + r * r}; the shortest, short of 0, has 118.",
    )


def check_planes(work):
    """PLANES and SPACING"""
    mistakes = {"The values -6 and 10 are never reached, as 0 < U < 1.": 17}
    expect_answer(work, "PLANES", 15, mistakes, likely="Count the whole numbers between -6 and 10.")
    likely = "Planes px + qy + rz = k are 1 / sqrt(p^2 + q^2 + r^2) apart."
    expect_answer(work, "SPACING", 1 / math.sqrt(118), likely=likely)
