import math
from collections.abc import Callable

from rnglab import (
    Beta,
    EnvelopeError,
    Generator,
    Geometric,
    Rejection,
    StalledError,
    Uniform,
    mean_interval,
    proportion_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram

Pdf = Callable[[float], float]
LAW_OF_TRIALS, IF_C_IS_TOO_SMALL = "geometric", "wrong law"


def rejection(
    f: Pdf, g: Pdf, propose: Callable[[Generator], float], c: float, rng: Generator
) -> tuple[float, int]:
    for trials in range(1, 10_000):
        y = propose(rng)
        if rng.uniform() * c * g(y) < f(y):
            return y, trials
    raise StalledError("10,000 candidates in a row were rejected; is the generator stuck?")


def hump(x: float) -> float:
    return 6 * x * (1 - x)


def run(c: float, rng: Generator) -> tuple[list[float], list[int]]:
    pairs = [rejection(hump, lambda x: 1, Uniform().sample, c, rng) for _ in range(10_000)]
    return [value for value, _ in pairs], [trials for _, trials in pairs]


def with_rnglab(bound: float | None) -> Rejection:
    return Rejection(hump, proposal=Uniform(), bound=bound)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        One trial yields an accepted value near $y$ with probability

        $$g(y) \, dy \cdot \frac{f(y)}{c g(y)} = \frac{f(y) \, dy}{c}.$$

        Integrating, a trial succeeds with probability $1/c$. Dividing by that, the accepted value
        has the density $f$. The trials are independent, so their number is **geometric on
        $1, 2, \ldots$ with mean $c$.** We try $f(x) = 6x(1-x)$ under the uniform, where the least
        $c$ is $f(1/2) = 3/2$.
    """)
    page.code(rejection, hump)
    values, trials = run(1.5, rng)
    page.result("mean number of trials", mean_interval(trials), exact=1.5)
    ax = page.figure("The trials for each of 10,000 values, and the geometric pmf.", height=2.6)
    plot_histogram(trials, Geometric(1 / 1.5) + 1, ax=ax).set_xlabel("trials")

    page.text(r"""
        If $c$ is too small, no probability can be as large as $f/(cg)$ near the peak. The values
        then follow $\min(f, cg)$, rescaled. The sampler runs faster, raises no error, and is wrong.
        With $c = 1$ the density is cut off flat between the roots of $f = 1$, and the middle half
        of the interval gets too little.
    """)
    clipped, _ = run(1, rng)
    root = (1 - 1 / math.sqrt(3)) / 2
    area = 2 * Beta(2, 2).cdf(root) + (1 - 2 * root)  # under min(f, 1)
    middle = Beta(2, 2).cdf(0.75) - Beta(2, 2).cdf(0.25)
    panels = page.panels("With too small a c the peak is cut off.", 2)
    cases = [(1.5, values, middle), (1, clipped, 0.5 / area)]
    for ax, (c, draws, exact) in zip(panels, cases, strict=True):
        hits = sum(0.25 < x < 0.75 for x in draws)
        page.result(f"P(¼ < X < ¾), c = {c}", proportion_interval(hits, len(draws)), exact=exact)
        plot_histogram(draws, Beta(2, 2), bins=25, ax=ax).set(title=f"c = {c}", ylim=(0, 2.1))

    page.text("### The library's way\n\n`Rejection` finds the least $c$, or checks yours.")
    page.code(with_rnglab)
    page.result("c, with bound=None", with_rnglab(None).bound, exact=hump(0.5))
    try:
        with_rnglab(1)
    except EnvelopeError as refusal:
        page.text(f"With `bound=1` it refuses:\n\n> {refusal}")
