from itertools import permutations

from rnglab import PCG64
from rnglab.course import expect_answer, expect_chances, expect_equal


def check_chances(work):
    """every ordered k-tuple is equally likely"""
    for items, k in [("a", 1), ("ab", 1), ("ab", 2), ("abc", 2), ("abc", 3), ("abcd", 3)]:
        tuples = ["".join(chosen) for chosen in permutations(items, k)]
        expect_chances(
            lambda rng, items=items, k=k: "".join(work.draw(list(items), k, rng)),
            dict.fromkeys(tuples, 1 / len(tuples)),
            f"draw({list(items)}, {k}, rng)",
            likely="Pick among all the items still live, and no others.",
        )


def check_list_is_kept(work):
    """the caller's list is left as it was"""
    items, rng = list("abcdef"), PCG64(1)
    for _ in range(5):
        work.draw(items, 3, rng)
        likely = "Swap in a copy: pool = list(items)."
        expect_equal(items, list("abcdef"), "the list after a draw", likely=likely)


def check_chance(work):
    """CHANCE of an ordered pair"""
    mistakes = {"That ignores the order.": 1 / 10, "That is with replacement.": 1 / 25}
    expect_answer(work, "CHANCE", 1 / 20, mistakes)
