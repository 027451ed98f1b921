"""The gamma, by algorithms GS (1974) and GD (1982) of Ahrens and Dieter.

GS, for a shape below 1, rejects from an envelope that is x**(a - 1) up to 1 and exp(-x) beyond.

GD, for the other shapes, starts from the fact that the square root of a gamma is nearly normal.
It writes the gamma as (s + t/2)**2 and tries a standard normal for t. Where the density of t
lies under the normal curve, it thins the draws. The mass that this loses belongs where the
density lies over the curve, and is put back there by rejection from a Laplace hat.

Key: a is the shape, s = sqrt(a - 1/2), and q(t) = log(density of t / normal density).
The decimal constants are those of the papers.

>>> from rnglab.compat import R
>>> round(gamma(R(1), 3, scale=5), 6)
8.038003
"""

import math

from rnglab.compat.r._shared import polynomial, tries
from rnglab.compat.r.exponential import exponential
from rnglab.compat.r.normal import normal
from rnglab.generators import Generator

Q_AT_ZERO = (0, 0.04166669, 0.02083148, 0.00801191, 0.00144121, -7.388e-5, 2.4511e-4, 2.424e-4)
Q_NEAR_ZERO = (0, 0.3333333, -0.250003, 0.2000062, -0.1662921, 0.1423657, -0.1367177, 0.1233795)
LEAST_T = -0.71874483771719  # to the left of this, no mass needs putting back


def gamma(rng: Generator, shape: float, scale: float) -> float:
    if shape == 0 or scale == 0:
        return 0.0
    return scale * (_gs(rng, shape) if shape < 1 else _gd(rng, shape))


def _gs(rng: Generator, a: float) -> float:
    area = 1 + a * math.exp(-1)  # of the envelope, where its left part has area 1
    for _ in tries("rgamma"):
        p = area * rng.uniform()
        if p < 1:
            x = math.exp(math.log(p) / a)
            log_excess = x  # log(envelope / density)
        else:
            x = -math.log((area - p) / a)
            log_excess = (1 - a) * math.log(x)
        if exponential(rng) >= log_excess:  # the same as u <= density / envelope
            break
    return x


def _gd(rng: Generator, a: float) -> float:
    s = math.sqrt(a - 0.5)
    t = normal(rng)
    if t < 0 and not _survives_thinning(t, rng.uniform(), a):
        t = _from_the_hat(rng, a)
    root = s + t / 2
    return root * root


def _survives_thinning(t: float, u: float, a: float) -> bool:
    s = math.sqrt(a - 0.5)
    squeezed = (5.656854 - 12 * s) * u <= t * t * t  # a quick yes, with no logarithm
    return squeezed or (s + t / 2 > 0 and math.log(1 - u) <= _q(t, a))


def _from_the_hat(rng: Generator, a: float) -> float:
    centre, spread, height = _hat(a)
    for _ in tries("rgamma"):
        e, u = exponential(rng), 2 * rng.uniform() - 1
        t = centre + math.copysign(spread * e, u)
        if t >= LEAST_T and height * abs(u) <= math.expm1(_q(t, a)) * math.exp(e - t * t / 2):
            break
    return t


def _hat(a: float) -> tuple[float, float, float]:
    """The centre, spread and height of the Laplace hat, as the authors fitted them."""
    s2 = a - 0.5
    s = math.sqrt(s2)
    if a <= 3.686:
        return 0.463 + s + 0.178 * s2, 1.235, 0.195 / s - 0.079 + 0.16 * s
    if a <= 13.022:
        return 1.654 + 0.0076 * s2, 1.68 / s + 0.275, 0.062 / s + 0.024
    return 1.77, 0.75, 0.1515 / s


def _q(t: float, a: float) -> float:
    s2 = a - 0.5
    s = math.sqrt(s2)
    q0, v = polynomial(Q_AT_ZERO, 1 / a), t / (2 * s)
    if abs(v) <= 0.25:  # here the terms of the exact form would cancel
        return q0 + t * t / 2 * polynomial(Q_NEAR_ZERO, v)
    return q0 - s * t + t * t / 4 + 2 * s2 * math.log(1 + v)
