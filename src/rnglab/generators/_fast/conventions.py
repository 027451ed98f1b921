"""The `uniform` methods on arrays. Each fills `out` from the outputs x, which it may spoil.

Words that fit are viewed as signed, since processors turn those into floats faster.
"""

import numpy as np

from rnglab.generators import mrg32k3a, mt19937, wichmann_hill
from rnglab.generators._fast.arrays import Words, on_arrays
from rnglab.generators.protocol import ALMOST_ONE, Generator


def divided(rng: Generator, x: Words, out: Words) -> None:
    m = rng.modulus
    if m == 2**64:  # both halves are exact as floats, so only their sum is rounded
        out[:] = (x >> 32).view(np.int64)
        out *= 2.0**32
        out += x.astype(np.uint32)
        out *= 1 / m
    elif m & (m - 1) == 0:
        out[:] = x.view(np.int64)
        out *= 1 / m
    elif m <= 2**53:
        out[:] = x.view(np.int64)
        out /= m
    else:  # as floats, x and m would be rounded before the division as well as after
        out[:] = [word / m for word in x.tolist()]
    if m > 2**53 and out.max() == 1:
        np.minimum(out, ALMOST_ONE, out=out)


def top_53_bits(rng: Generator, x: Words, out: Words) -> None:
    x >>= 11
    np.multiply(x.view(np.int64), 2.0**-53, out=out)


def joined(rng: Generator, x: Words, out: Words) -> None:
    out[:] = on_arrays(mt19937.join_53_bits)(*x.view(np.int64).reshape(-1, 2).T)


def never_zero(rng: Generator, x: Words, out: Words) -> None:
    x[x == 0] = mrg32k3a.M1
    np.multiply(x.view(np.int64), mrg32k3a.NORM, out=out)


def odd_24_bits(rng: Generator, x: Words, out: Words) -> None:
    np.divide(x.view(np.int64) >> 7 | 1, 2**24, out=out)


def three_fractions(rng: Generator, x: Words, out: Words) -> None:
    out[:] = on_arrays(wichmann_hill.published_uniform)(x)
