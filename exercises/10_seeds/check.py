from rnglab import LCG
from rnglab.course import expect_answer, expect_equal

COPIES = "After a reset the same numbers come again, so the six means are equal."


def new_generator():
    return LCG(a=48271, m=2**31 - 1, seed=12345)


def check_six_means(work):
    """six_means in each case"""
    u = new_generator().uniforms(6000).reshape(6, 1000)
    expected = {1: list(u.mean(axis=1)), 2: [u[0].mean()] * 6, 3: [u[0, 0]] * 6}
    mistakes = {f"That is case {case}.": means for case, means in expected.items()}
    for case, means in expected.items():
        seen = work.six_means(new_generator, case)
        likely = "Each is the mean of 1,000 calls of rng.uniform()."
        expect_equal(seen, means, f"six_means in case {case}", mistakes, likely=likely)


def check_ranges(work):
    """RANGE_IN_CASE_2 and RANGE_IN_CASE_3"""
    expect_answer(work, "RANGE_IN_CASE_2", 0.0, likely=COPIES)
    expect_answer(work, "RANGE_IN_CASE_3", 0.0, likely=COPIES)


def check_right_case(work):
    """RIGHT_CASE"""
    likely = "The means must be independent, or their range says nothing about the error."
    expect_answer(work, "RIGHT_CASE", 1, likely=likely)
