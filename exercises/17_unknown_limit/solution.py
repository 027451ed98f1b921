import math

from rnglab import Density, Generator, mean_interval, variance_interval
from rnglab.course import Page
from rnglab.plots import plot_histogram

C = math.sqrt(3) - 1
MEAN = 2 - math.sqrt(3)
VARIANCE = 1.5 * math.log(3) - (1 + MEAN) ** 2


def sample(rng: Generator) -> float:
    return (1 - 2 * rng.uniform() / 3) ** -0.5 - 1


def with_rnglab() -> Density:
    return Density(lambda x: 3 / (1 + x) ** 3, support=(0, math.sqrt(3) - 1))


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **(a)** Integrating, $F(x) = \frac{3}{2}(1 - (1+x)^{-2})$. This reaches 1 when
        $(1+c)^2 = 3$, so $c = \sqrt{3} - 1$.

        **(b)** Work with $T = 1 + X$, whose density is $3/t^3$ from 1 to $\sqrt{3}$:

        $$ET = \int_1^{\sqrt{3}} \frac{3}{t^2} \, dt = 3 - \sqrt{3}, \qquad EX = 2 - \sqrt{3}.$$

        **(c)** A shift leaves the variance alone, and $ET^2 = \int 3/t \, dt = \frac{3}{2} \log 3$.
        So the variance is $\frac{3}{2} \log 3 - (3 - \sqrt{3})^2$.

        **(d)** Solving $F(X) = U$ gives $X = (1 - 2U/3)^{-1/2} - 1$.
    """)
    page.code(sample)
    draws = [sample(rng) for _ in range(10_000)]
    page.result("mean", mean_interval(draws), exact=MEAN)
    page.result("variance", variance_interval(draws), exact=VARIANCE)
    page.result("c", C)
    law = with_rnglab()
    plot_histogram(draws, law, ax=page.figure("10,000 draws under the density."))

    page.text("### The library's way\n\n`Density` needs only the formula, and integrates it.")
    page.code(with_rnglab)
    page.result("mean, by Density", law.mean(), exact=MEAN)
    page.result("variance, by Density", law.var(), exact=VARIANCE)
    page.result("a draw from the first uniform", law.sample(page.new_generator()), exact=draws[0])
