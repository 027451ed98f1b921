from scipy.integrate import quad

from rnglab import Density, Generator, InputError, mean_interval
from rnglab.course import Page
from rnglab.plots import plot_cdf, plot_histogram

AREA = quad(lambda x: 2 * (x - 1) ** 2, 1, 2)[0]
CONSTANT = 2 / AREA


def cdf(x: float) -> float:
    return min(max(x - 1, 0), 1) ** 3


def sample(rng: Generator) -> float:
    return 1 + rng.uniform() ** (1 / 3)


def with_rnglab(normalize: bool) -> Density:
    return Density(lambda x: 2 * (x - 1) ** 2, support=(1, 2), normalize=normalize)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **As printed this is no density,** because $\int_1^2 2(x-1)^2 \, dx = 2/3$. Its "cdf" would
        stop at $2/3$, and inverting that would throw a third of the draws beyond 2. We work with
        $f(x) = 3(x-1)^2$ instead. Then $F(x) = (x-1)^3$ on $(1, 2]$, and solving $F(X) = U$ gives

        $$X = 1 + U^{1/3}.$$

        The mean is $1 + \int_0^1 u^{1/3} \, du = 7/4$.
    """)
    page.code(cdf, sample)
    draws = [sample(rng) for _ in range(10_000)]
    page.result("area as printed", AREA, exact=2 / 3)
    page.result("the right constant", CONSTANT, exact=3)
    page.result("mean", mean_interval(draws), exact=7 / 4)
    law = with_rnglab(normalize=True)
    left, right = page.panels("The mended cdf, and 10,000 draws under the density.", 2)
    plot_cdf(law, ax=left)
    plot_histogram(draws, law, ax=right)

    page.text("### The library's way\n\n`Density` checks the area, and mends it only if asked.")
    page.code(with_rnglab)
    try:
        with_rnglab(normalize=False)
    except InputError as refusal:
        page.text(f"With `normalize=False` it refuses:\n\n> {refusal}")
    page.result("mean, with normalize=True", law.mean(), exact=7 / 4)
