from bisect import bisect_left, bisect_right
from itertools import accumulate

from hypothesis import is_hypothesis_test, seed

from rnglab.course import expect


def planted(weights, u):
    return bisect_left(list(accumulate(weights)), u * sum(weights))


def from_the_left(weights, u):
    if not (0 <= u < 1 and any(weights) and min(weights) >= 0):
        raise ValueError(f"pick({weights}, {u}) is outside the rules; narrow your strategies")
    numerator, denominator = float(u).as_integer_ratio()
    return bisect_right(list(accumulate(weights)), numerator * sum(weights) // denominator)


def from_the_right(weights, u):
    return len(weights) - 1 - from_the_left(weights[::-1], u)


def run(work, pick, number):
    test = work.make_property(pick)
    expect(is_hypothesis_test(test), f"make_property returned {test!r}; expected a @given test.")
    seed(number)(test)()


def check_right_picks_pass(work):
    """right versions of pick pass"""
    for pick in (from_the_left, from_the_right):
        try:
            run(work, pick, 1)
        except AssertionError as error:
            error.add_note("This pick is right. Assert only what every right pick must do.")
            raise


def check_bug_is_caught(work):
    """the planted bug is caught"""
    run(work, from_the_left, 1)  # a test that always fails has caught nothing
    for number in range(20):  # strategies that leave the edge to chance can need several runs
        try:
            run(work, planted, number)
        except AssertionError:
            return
    expect(False, "The property passed the faulty pick. Make a weight of 0, and u = 0, likely.")
