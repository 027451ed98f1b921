import math

import numpy as np

from rnglab import (
    Estimate,
    Generator,
    Normal,
    Polar,
    StalledError,
    estimate_mean,
    mean_interval,
    proportion_interval,
    variance_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram

ACCEPTANCE = math.pi / 4


def point_in_square(rng: Generator) -> tuple[float, float]:
    return 2 * rng.uniform() - 1, 2 * rng.uniform() - 1


def polar(rng: Generator) -> tuple[float, float]:
    for _ in range(1000):
        a, b = point_in_square(rng)
        s = a * a + b * b
        if 0 < s < 1:
            stretch = math.sqrt(-2 * math.log(s) / s)
            return a * stretch, b * stretch
    raise StalledError("1,000 points in a row missed the disc; is the generator stuck?")


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(Polar(), rng, 10_000, of=lambda x: x**2)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        A point that is uniform in the square, and kept only inside the disc, is uniform in the
        disc. The share kept is the ratio of the areas, $\pi/4$. Its angle is uniform, with cosine
        $A/\sqrt{S}$ and sine $B/\sqrt{S}$. The disc of squared radius $s$ holds a share $s$ of
        the area, so $S$ is uniform too, whatever the angle. Box–Muller then reads

        $$X = A \sqrt{\frac{-2 \log S}{S}}, \qquad Y = B \sqrt{\frac{-2 \log S}{S}}.$$

        $S = 0$ has no logarithm. In theory it never happens, but a generator has finitely many
        values, so the code rejects it.
    """)
    page.code(point_in_square, polar)
    n = 10_000
    points = np.array([point_in_square(rng) for _ in range(n)])
    inside = (points**2).sum(axis=1) < 1
    x, y = np.array([polar(rng) for _ in range(n)]).T
    page.result("acceptance", proportion_interval(inside.sum(), n), exact=ACCEPTANCE)
    page.result("variance of X", variance_interval(x), exact=1)
    page.result("mean of XY", mean_interval(x * y), exact=0)
    left, right = page.panels("1,000 points, kept or rejected; and 10,000 values of X.", 2)
    shown, kept = points[:1000], inside[:1000]
    left.plot(*shown[kept].T, ".", markersize=3)
    left.plot(*shown[~kept].T, "x", markersize=3)
    left.set(aspect="equal", xlabel="A", ylabel="B")
    plot_histogram(x, Normal(), ax=right).get_legend().remove()

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("variance, by Polar", with_rnglab(rng), exact=1)
