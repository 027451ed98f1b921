"""Outputs in bulk with NumPy alone, for the generators whose steps can be taken side by side.

Each function fills `out` with the generator's next outputs, and leaves it just past them.
"""

from collections.abc import Callable
from functools import lru_cache
from operator import index
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rnglab.generators import (
    lcg,
    mrg32k3a,
    mt19937,
    pcg32,
    pcg64,
    philox,
    splitmix64,
    wichmann_hill,
)
from rnglab.generators._bits import u32, u64
from rnglab.generators.lfsr import LFSR

Words = NDArray[Any]

BLOCK = 2**14  # the most that `out` holds: few enough to stay in the processor's cache


def on_arrays(function: Callable[..., Any]) -> Callable[..., Any]:
    """Tell the type checker that a function of integers will do for arrays of them too."""
    return function


def fill_lcg(rng: lcg.LCG, out: Words) -> None:
    rng.state = _lcg_states(index(rng.state), rng.a, rng.c, rng.m, out)


def fill_ansi_c(rng: lcg.LCG, out: Words) -> None:
    fill_lcg(rng, out)
    out >>= 16


def fill_pcg32(rng: pcg32.PCG32, out: Words) -> None:
    states = np.full(len(out) + 1, rng.state, np.uint64)  # an output is of the state before
    rng.state = _lcg_states(rng.state, pcg32.MULTIPLIER, rng.increment, pcg32.PERIOD, states[1:])
    out[:] = on_arrays(pcg32.output)(states[:-1])


def fill_wichmann_hill(rng: wichmann_hill.WichmannHill, out: Words) -> None:
    states = np.empty((3, len(out)), np.uint64)
    parts = zip(rng.state, wichmann_hill.MULTIPLIERS, wichmann_hill.MODULI, states, strict=True)
    x, y, z = (_lcg_states(state, a, 0, m, row) for state, a, m, row in parts)
    rng.state = x, y, z
    out[:] = wichmann_hill.numerator(*states)


def _lcg_states(x: int, a: int, c: int, m: int, out: Words) -> int:
    """Fill `out` with the states after x, and return the last.

    Each gap between states is a times the gap before. So with d = X[1] - X[0],

        X[k] = X[0] + (1 + a + ... + a**(k-1)) d,

    and one table of those sums serves every state and every increment.
    """
    power_of_two = m & (m - 1) == 0
    if not (power_of_two or m < 2**32):  # the products would overflow
        out[:] = [x := lcg.step(x, a, c, m) for _ in range(len(out))]
        return x
    d = (lcg.step(x, a, c, m) - x) % m
    np.multiply(_geometric_sums(a, m, _table_size(len(out)))[: len(out)], d, out=out)
    out += x % m
    return int(_reduced(out, m)[-1])


def _reduced(x: Words, m: int) -> Words:
    """x mod m, in place."""
    if m & (m - 1):
        multiple = x // m  # NumPy divides by a constant far faster than it takes remainders
        multiple *= m
        x -= multiple
    elif m < 2**64:
        x &= m - 1
    return x


def _table_size(n: int) -> int:
    """A power of two, so that few tables are made, and short draws make only short ones."""
    return 1 << (n - 1).bit_length()


@lru_cache(maxsize=64)
def _geometric_sums(a: int, m: int, size: int) -> Words:
    """1, 1 + a, 1 + a + a², ... mod m. A table's second half is a linear function of its first."""
    sums = np.ones(1, np.uint64)
    while len(sums) < size:
        more = sums * pow(a, len(sums), m) + sums[-1]
        sums = np.concatenate([sums, more % m if m < 2**64 else more])
    return sums


def fill_pcg64(rng: pcg64.PCG64, out: Words) -> None:
    """As for any LCG, but with each 128-bit number held as a high and a low word."""
    x, n = rng.state, len(out)
    d = (pcg64.step(x, rng.increment) - x) % pcg64.PERIOD
    sum_high, sum_low = _pcg64_sums(_table_size(n))[:, :n]
    high, low = _wide_products(u64(d), sum_low)
    low += u64(x)
    high += sum_high * u64(d) + sum_low * (d >> 64) + (x >> 64)
    high += low < u64(x)  # the carry
    rng.state = int(high[-1]) << 64 | int(low[-1])
    out[:] = on_arrays(pcg64.output)(high, low)


@lru_cache
def _pcg64_sums(size: int) -> Words:
    """The geometric sums: their high words, and their low words."""
    g = 0
    sums = [g := pcg64.step(g, 1) for _ in range(size)]
    return np.array([[g >> 64 for g in sums], [u64(g) for g in sums]], np.uint64)


def _wide_products(a: int, x: Words) -> tuple[Words, Words]:
    """`wide_product` for an array, by long multiplication on 32-bit digits."""
    (a1, a0), x1, x0 = divmod(a, 2**32), x >> 32, on_arrays(u32)(x)
    middle = x1 * a0 + (x0 * a0 >> 32)
    return x1 * a1 + (middle >> 32) + (x0 * a1 + on_arrays(u32)(middle) >> 32), x * a


def fill_philox(rng: philox.Philox, out: Words) -> None:
    """Every block that `out` touches is enciphered at once."""
    skipped, first = rng.position % 4, philox.counter_at(rng.position)
    count = (skipped + len(out) + 3) // 4
    if first[0] + count > 2**64:  # the counter's low word would carry
        out[:] = [rng.next_int() for _ in range(len(out))]
        return
    counters = np.repeat(np.array(first, np.uint64)[:, None], count, axis=1)
    counters[0] += np.arange(count, dtype=np.uint64)
    blocks = on_arrays(philox.encipher)(counters, rng.key, _wide_products)
    out[:] = np.column_stack(blocks).ravel()[skipped : skipped + len(out)]
    rng.advance(len(out))


def fill_mrg32k3a(rng: mrg32k3a.MRG32k3a, out: Words) -> None:
    rng.x, x = _mrg_values(rng.x, mrg32k3a.step_x, mrg32k3a.M1, len(out))
    rng.y, y = _mrg_values(rng.y, mrg32k3a.step_y, mrg32k3a.M2, len(out))
    out[:] = _reduced(x + mrg32k3a.M1 - y, mrg32k3a.M1)


def _mrg_values(state: mrg32k3a.Triple, step: mrg32k3a.Step, m: int, n: int) -> tuple[Any, Words]:
    """The state after n steps, and the values on the way. Each is linear in the first state."""
    terms = _mrg_coefficients(step, _table_size(n))[:, :n] * np.array(state, np.uint64)[:, None]
    values = _reduced(_reduced(terms, m).sum(axis=0), m)
    return (*state, *values[-3:].tolist())[-3:], values


@lru_cache
def _mrg_coefficients(step: mrg32k3a.Step, size: int) -> Words:
    """The values that follow each of the states (1, 0, 0), (0, 1, 0) and (0, 0, 1)."""
    rows = []
    for state in (1, 0, 0), (0, 1, 0), (0, 0, 1):
        rows.append([(state := step(state))[2] for _ in range(size)])
    return np.array(rows, np.uint64)


def fill_splitmix64(rng: splitmix64.SplitMix64, out: Words) -> None:
    steps = np.arange(1, len(out) + 1, dtype=np.uint64)
    out[:] = on_arrays(splitmix64.mix)(steps * rng.gamma + rng.state)
    rng.advance(len(out))


def fill_mt19937(rng: mt19937.MT19937, out: Words) -> None:
    """No word depends on the 226 before it, so 227 can be made at once."""
    n, m, state = mt19937.N, mt19937.M, np.frombuffer(rng.state, np.uint32)
    start, stop = rng.position, rng.position + len(out)
    twists = (stop - 1) // n
    x = np.concatenate([state, np.empty(twists * n, np.uint32)])
    for k in range(0, twists * n, n - m):
        j = min(k + n - m, twists * n)
        x[k + n : j + n] = on_arrays(mt19937.next_word)(x[k:j], x[k + 1 : j + 1], x[k + m : j + m])
    state[:], rng.position = x[-n:], stop - twists * n
    out[:] = on_arrays(mt19937.temper)(x[start:stop])


def fill_lfsr(rng: LFSR, out: Words) -> None:
    """Mod 2, p(x)² = p(x²). So the bits obey the doubled taps too, which allow longer strides."""
    q, used = rng.taps[-1], len(out) * rng.bits
    b = np.zeros(used + q, np.uint8)
    b[:q] = [int(digit) for digit in f"{rng.state:0{q}b}"]
    taps, known = list(rng.taps), q
    while known < len(b):
        if known >= 2 * taps[-1]:
            taps = [2 * tap for tap in taps]
        stop = min(known + taps[0], len(b))
        for tap in taps:
            b[known:stop] ^= b[known - tap : stop - tap]
        known = stop
    rng.state = int("".join(map(str, b[used:].tolist())), 2)
    padded = np.zeros((len(out), 64), np.uint8)
    padded[:, -rng.bits :] = b[:used].reshape(-1, rng.bits)
    out[:] = np.packbits(padded).view(">u8")
