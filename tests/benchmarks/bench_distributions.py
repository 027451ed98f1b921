"""Our distributions on PCG64, against NumPy's `Generator`."""

import numpy as np

from rnglab import distributions as ours
from rnglab.generators import PCG64
from tests.benchmarks.harness import Case

PEER = np.random.default_rng(1)
THREE_POINTS = [1, 2, 5], [0.1, 0.3, 0.6]


def sampling(dist):
    rng = PCG64(seed=1)
    return lambda n: dist.sample(rng, n)


def family(name, dist, peer):
    return Case(name, sampling(dist), peer, "NumPy", 1.6, group="families")


def rival(dist, target=None):
    name = f"standard normals, by {type(dist).__name__}"
    return Case(name, sampling(dist), PEER.standard_normal, "NumPy", target)


def single(dist, peer):
    """A thousandth as many calls as n, so that the table's nanoseconds read as microseconds."""
    rng = PCG64(seed=1)

    def repeated(call):
        return lambda n: [call() for _ in range(n // 1000)]

    name = f"one {type(dist).__name__} (times in µs; at most 5)"
    return Case(name, repeated(lambda: dist.sample(rng)), repeated(peer), "NumPy")


CASES = [
    family("Exponential", ours.Exponential(rate=1), lambda n: PEER.exponential(1, n)),
    family("Normal", ours.Normal(), lambda n: PEER.normal(0, 1, n)),
    family("Gamma(2.5)", ours.Gamma(2.5, rate=1), lambda n: PEER.gamma(2.5, 1, n)),
    family("Pareto", ours.Pareto(9, 1), lambda n: PEER.pareto(9, n)),
    family("Laplace", ours.Laplace(), lambda n: PEER.laplace(0, 1, n)),
    family("Cauchy", ours.Cauchy(), PEER.standard_cauchy),
    family("Poisson(4)", ours.Poisson(4), lambda n: PEER.poisson(4, n)),
    family("Poisson(1000)", ours.Poisson(1000), lambda n: PEER.poisson(1000, n)),
    family("Binomial(4, 0.6)", ours.Binomial(4, 0.6), lambda n: PEER.binomial(4, 0.6, n)),
    family(
        "Discrete, three points",
        ours.Discrete(*THREE_POINTS),
        lambda n: PEER.choice(THREE_POINTS[0], n, p=THREE_POINTS[1]),
    ),
    rival(ours.Normal(), target=1.0),  # the fastest
    rival(ours.Polar()),
    rival(ours.Ziggurat()),
    rival(ours.BoxMuller()),
    single(ours.Exponential(rate=1), PEER.exponential),
    single(ours.Normal(), PEER.normal),
    single(ours.Cauchy(), PEER.standard_cauchy),
    single(ours.Poisson(4), lambda: PEER.poisson(4)),
]
