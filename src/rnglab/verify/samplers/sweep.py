"""A far sharper test for a sampler that is a function of one uniform.

Give it one u from each of n equal cells of [0, 1). The share of values below a cut can then be
wrong only through the cells in which the function crosses that cut. An inversion crosses once,
so the error is 1/n where random draws would have 1/√n. A function that jumps about crosses
often, and is allowed the noise of that many coin tosses.

Each u lies at random within its cell, since a regular grid could beat against a regular function.
"""

import math

import numpy as np

from rnglab.generators import PCG64
from rnglab.verify.samplers.calls import Subject
from rnglab.verify.samplers.fit import Misfit, describe, edges_and_bounds
from rnglab.verify.samplers.table import Floats
from rnglab.verify.samplers.target import Target, blur

SLACK = 16  # cells, for slivers so narrow that the sweep saw none of them
MOST_CUTS = 1000


def grid(n: int, seed: int) -> list[float]:
    (rng,) = PCG64(seed).spawn(1)
    u = (np.arange(n) + rng.uniforms(n)) / n
    return list(np.minimum(u, np.nextafter(1, 0)).tolist())


def sweep_misfit(x: Floats, target: Target) -> Misfit | None:
    """Judge x, the values that the sampler gave along the grid."""
    n, ordered = len(x), np.sort(x)
    own = ordered[:: max(n // MOST_CUTS, 1)]
    cuts = np.union1d(target.cuts, own[np.isfinite(own)])
    edges, least, most = edges_and_bounds(cuts, target)

    def up_to_edges(values: Floats) -> Floats:
        return np.searchsorted(np.sort(values), edges, side="right").astype(float)

    seen = up_to_edges(ordered)
    crossings = up_to_edges(np.minimum(x[:-1], x[1:])) - up_to_edges(np.maximum(x[:-1], x[1:]))
    error = np.abs(seen - np.clip(seen, n * least, n * most))
    excess = error - (SLACK + 4 * np.sqrt(crossings))
    worst = excess.argmax()
    if excess[worst] <= 0:
        return None
    values = describe(-math.inf, cuts[worst], target)
    return Misfit(values, seen[worst] / n, most[worst], f"{n:,} evenly spread u")


def telling_input(subject: Subject, x: Floats) -> tuple[float, str] | None:
    """If the sampler is monotone, the roundest u at which it is not the law's quantile."""
    rises, falls = (x[1:] >= x[:-1]).all(), (x[1:] <= x[:-1]).all()
    if not (rises or falls) or subject.target.labels is not None:
        return None
    target, slack = subject.target, SLACK / len(x) / 2
    for steps in (2, 10, 100, 1000):
        u = np.arange(1, steps) / steps
        run = subject.run(len(u), u.tolist())
        if len(run.values) < len(u) or not np.isfinite(run.values).all():
            return None
        y, level = run.values, u if rises else 1 - u
        wrong = (level < target.cdf(y - blur(y)) - slack) | (
            level > target.cdf(y + blur(y)) + slack
        )
        if wrong.any():
            i = wrong.argmax()
            got, due = y[i], target.ppf(level[i : i + 1])[0]
            shown = [target.show(got), target.show(due)]
            got, due = shown if shown[0] != shown[1] else (f"{got:.9g}", f"{due:.9g}")
            return float(u[i]), f"u = {u[i]} gives {got}, not {due}"
    return None
