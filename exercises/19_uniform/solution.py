import numpy as np

from rnglab import Generator, Uniform, mean_interval, variance_interval
from rnglab.course import Page
from rnglab.plots import plot_histogram

MEAN = (4 + 10) / 2
VARIANCE = (10 - 4) ** 2 / 12


def uniform(a: float, b: float, rng: Generator) -> float:
    return a + (b - a) * rng.uniform()


def with_rnglab(rng: Generator) -> np.ndarray:
    return Uniform(4, 10).sample(rng, 1000)


def work(page: Page, rng: Generator) -> None:
    page.text("""
        The cdf is $F(x) = (x-a)/(b-a)$ between $a$ and $b$. Solving $F(X) = U$ gives
        $X = a + (b-a)U$: a stretch and a shift. The mean is the midpoint, and the variance is
        $(b-a)^2/12$.
    """)
    page.code(uniform)
    ten = [uniform(2, 6, rng) for _ in range(10)]
    draws = [uniform(4, 10, rng) for _ in range(1000)]
    page.result("mean of U(4, 10)", mean_interval(draws), exact=MEAN)
    page.result("variance of U(4, 10)", variance_interval(draws), exact=VARIANCE)
    page.result("ten values of U(2, 6)", np.round(ten, 3))

    page.text("### The library's way")
    page.code(with_rnglab)
    theirs = with_rnglab(rng)
    page.result("mean, by Uniform", mean_interval(theirs), exact=MEAN)
    panels = page.panels("1,000 values each. With about 83 to a bar, bumps of 10% are normal.", 2)
    for ax, values, title in zip(panels, [draws, theirs], ["a + (b − a)U", "Uniform"], strict=True):
        plot_histogram(values, Uniform(4, 10), bins=np.linspace(4, 10, 13), ax=ax)
        ax.set(title=title, ylim=(0, 0.3))
