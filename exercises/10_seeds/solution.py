from collections.abc import Callable

from rnglab import Estimate, Generator, Uniform, estimate_mean
from rnglab.course import Page

RANGE_IN_CASE_2 = RANGE_IN_CASE_3 = 0
RIGHT_CASE = 1


def six_means(new_generator: Callable[[], Generator], case: int) -> list[float]:
    rng, means = new_generator(), []
    for _ in range(6):
        if case == 2:
            rng = new_generator()
        total = 0.0
        for _ in range(1000):
            if case == 3:
                rng = new_generator()
            total += rng.uniform()
        means.append(total / 1000)
    return means


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(Uniform(), rng, 6000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The range gauges the error of one mean, by showing how far independent repeats disagree.
        Each mean has deviation $\sqrt{1/12} / \sqrt{1000} \approx 0.009$, and six normal values
        span about two and a half deviations, so we expect a range near 0.023.
    """)
    page.code(six_means)
    means = {case: six_means(page.new_generator, case) for case in (1, 2, 3)}
    for case, six in means.items():
        page.result(f"range in case {case}", max(six) - min(six))
    page.result("case 1 gives the same again", six_means(page.new_generator, 1) == means[1])
    rows = [[case, *(f"{mean:.4f}" for mean in six)] for case, six in means.items()]
    page.table(["case", *(f"mean {i}" for i in range(1, 7))], rows)
    page.text("""
        In case 2 the six means are copies of one mean. In case 3 they are copies of a single
        uniform, which need not be anywhere near 0.5. Both report a range of 0, a claim of perfect
        accuracy. **Case 1 is right:** the means are independent, and the whole run can still be
        repeated. Set the seed once.

        ### The library's way

        An interval does the job of the range, and uses all 6,000 draws for the estimate too.
    """)
    page.code(with_rnglab)
    page.result("mean of 6,000 uniforms", with_rnglab(rng), exact=1 / 2)
