from rnglab import Binomial
from rnglab.course import expect, expect_answer, expect_function


def check_shares(work):
    """shares(draws, k)"""

    def shares(draws, k):
        return [draws.count(x) / len(draws) for x in range(k + 1)]

    mistakes = {"Include x = k itself.": lambda draws, k: shares(draws, k - 1)}
    cases = [([0, 1], 1), ([0, 0, 2, 5], 2), ([3, 1, 1, 0, 1], 4)]
    likely = "Divide each count by the number of all the draws."
    expect_function(work.shares, shares, cases, mistakes, likely=likely)


def check_interval(work):
    """interval(hits, n) covers 95% of the time"""
    for n, p in [(400, 0.5), (1000, 0.2)]:
        intervals = [work.interval(hits, n) for hits in range(1, n)]
        covering = [hits for hits, (low, high) in enumerate(intervals, 1) if low <= p <= high]
        share = sum(Binomial(n, p).pmf(hits) for hits in covering)
        expect(
            0.935 <= share <= 0.965,
            f"For n = {n} and p = {p} the interval covers {share:.1%} of the time; expected 95%. "
            "Go 1.96 standard errors to each side; one is sqrt(p (1 - p) / n).",
        )


def check_misses(work):
    """MISSES"""
    expect_answer(work, "MISSES", 2.0, likely="Each interval misses one time in twenty.")
