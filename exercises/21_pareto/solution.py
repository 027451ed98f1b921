from attrs import astuple

from rnglab import Estimate, Generator, Pareto, estimate_quantile
from rnglab.compat import R
from rnglab.course import Page
from rnglab.distributions import summarize
from rnglab.plots import plot_histogram


def pareto(shape: float, minimum: float, rng: Generator) -> float:
    return minimum * (1 - rng.uniform()) ** (-1 / shape)


def draws_from_r() -> list[float]:
    r = R(361)
    r.uniforms(10_000)  # used up by exercise 20
    return [pareto(9, 2, r) for _ in range(10_000)]


SUMMARY_FROM_R = list(astuple(summarize(draws_from_r())))


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_quantile(Pareto(shape=9, minimum=2), rng, 10_000, p=0.5)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        From $1 - (2/X)^9 = U$ we get $2/X = (1-U)^{1/9}$, so

        $$X = 2(1-U)^{-1/9}.$$

        The same formula gives the exact quartiles, and integrating it over $U$ gives the mean,
        $2 \cdot 9/8$.
    """)
    page.code(pareto, draws_from_r)
    law = Pareto(9, 2)
    page.result("summary on R's stream", [round(x, 3) for x in SUMMARY_FROM_R])
    theory = [2, law.ppf(0.25), law.ppf(0.5), law.mean(), law.ppf(0.75)]
    page.table(
        ["", "min", "quartile", "median", "mean", "quartile", "max"],
        [
            ["sample", *(f"{x:.3f}" for x in SUMMARY_FROM_R)],
            ["theory", *(f"{x:.3f}" for x in theory), "none"],
        ],
    )
    plot_histogram(draws_from_r(), law, ax=page.figure("The 10,000 draws, and the density."))

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("median, by Pareto", with_rnglab(rng), exact=2 * 2 ** (1 / 9))
