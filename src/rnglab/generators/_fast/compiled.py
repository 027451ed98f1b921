"""Compiled loops round the generators' own functions. Importing this module loads numba.

Each `fill_` function fills `out` and leaves the generator just past it. The `_loop` beside it
is compiled, and takes the state apart into machine words.
"""

from typing import Any

import numpy as np

from rnglab.generators import (
    mrg32k3a,
    mt19937,
    pcg32,
    pcg64,
    philox,
    splitmix64,
    xorshift32,
    xoshiro256,
)
from rnglab.generators._bits import u32, u64, wide_product
from rnglab.generators._fast.arrays import Words
from rnglab.generators._fast.compiler import elementwise, kernel, store
from rnglab.generators._fast.fusion import FUSED
from rnglab.generators.mt19937 import M, N

A_HIGH, A_LOW = divmod(pcg64.MULTIPLIER, 2**64)


def compile_fused() -> None:
    for fused in FUSED:
        if fused.compiled is None:
            compiled = elementwise(fused.formula)
            compiled(fused.example, np.empty(0))
            fused.compiled = compiled


def _machine(*words: int) -> tuple[np.uint64, ...]:
    return tuple(map(np.uint64, words))


def fill_pcg64(rng: pcg64.PCG64, out: Words) -> None:
    words = _machine(*divmod(rng.state, 2**64), *divmod(rng.increment, 2**64))
    high, low = _pcg64_loop(*words, out)
    rng.state = high << 64 | low


@kernel
def _pcg64_loop(high: int, low: int, c_high: int, c_low: int, out: Words) -> tuple[int, int]:
    for i in range(len(out)):
        # The twin of `pcg64.step`, whose 128 bits numba cannot hold in one number.
        carried, product = wide_product(A_LOW, low)
        high = u64(A_LOW * high + A_HIGH * low + carried + c_high)
        low = u64(product + c_low)
        high = u64(high + (low < c_low))
        store(out, i, pcg64.output(high, low))
    return high, low


def fill_pcg32(rng: pcg32.PCG32, out: Words) -> None:
    rng.state = _pcg32_loop(*_machine(rng.state, rng.increment), out)


@kernel
def _pcg32_loop(state: int, increment: int, out: Words) -> int:
    for i in range(len(out)):
        out[i] = pcg32.output(state)
        state = pcg32.step(state, increment)
    return state


def fill_xoshiro256(rng: xoshiro256.Xoshiro256StarStar, out: Words) -> None:
    rng.state = _xoshiro256_loop(_machine(*rng.state), out)


@kernel
def _xoshiro256_loop(state: xoshiro256.State, out: Words) -> xoshiro256.State:
    for i in range(len(out)):
        store(out, i, xoshiro256.output(state))
        state = xoshiro256.step(state)
    return state


def fill_splitmix64(rng: splitmix64.SplitMix64, out: Words) -> None:
    rng.state = _splitmix64_loop(*_machine(rng.state, rng.gamma), out)


@kernel
def _splitmix64_loop(state: int, gamma: int, out: Words) -> int:
    for i in range(len(out)):
        state = u64(state + gamma)
        store(out, i, splitmix64.mix(state))
    return state


def fill_xorshift32(rng: xorshift32.Xorshift32, out: Words) -> None:
    rng.state = _xorshift32_loop(np.uint64(rng.state), out)


@kernel
def _xorshift32_loop(state: int, out: Words) -> int:
    for i in range(len(out)):
        out[i] = state = xorshift32.step(state)
    return state


def fill_mrg32k3a(rng: mrg32k3a.MRG32k3a, out: Words) -> None:
    rng.x, rng.y = _mrg32k3a_loop(rng.x, rng.y, out)


@kernel
def _mrg32k3a_loop(x: mrg32k3a.Triple, y: mrg32k3a.Triple, out: Words) -> Any:
    for i in range(len(out)):
        x, y = mrg32k3a.step_x(x), mrg32k3a.step_y(y)
        out[i] = mrg32k3a.output(x, y)
    return x, y


def fill_philox(rng: philox.Philox, out: Words) -> None:
    """Whole blocks are compiled. The words before and after them come singly."""
    head = min(-rng.position % 4, len(out))
    for i in range(head):
        store(out, i, rng.next_int())
    counter = philox.counter_at(rng.position)
    blocks = min((len(out) - head) // 4, 2**64 - counter[0])  # up to the low word's carry
    _philox_loop(_machine(*counter), _machine(*rng.key), out[head : head + 4 * blocks])
    rng.position = (rng.position + 4 * blocks) % philox.PERIOD
    rest = out[head + 4 * blocks :]
    if len(rest) >= 4:
        fill_philox(rng, rest)
    else:
        for i in range(len(rest)):
            store(rest, i, rng.next_int())


@kernel
def _philox_loop(counter: philox.Block, key: philox.Key, out: Words) -> None:
    c0, c1, c2, c3 = counter
    for i in range(len(out) // 4):
        x0, x1, x2, x3 = philox.encipher((u64(c0 + i), c1, c2, c3), key, wide_product)
        store(out, 4 * i, x0)
        store(out, 4 * i + 1, x1)
        store(out, 4 * i + 2, x2)
        store(out, 4 * i + 3, x3)


def fill_mt19937(rng: mt19937.MT19937, out: Words) -> None:
    rng.position = _mt19937_loop(np.frombuffer(rng.state, np.uint32), rng.position, out)


def fill_mt19937_uniforms(rng: mt19937.MT19937, out: Words) -> None:
    rng.position = _mt19937_pairs(np.frombuffer(rng.state, np.uint32), rng.position, out)


@kernel
def _mt19937_loop(x: Words, position: int, out: Words) -> int:
    while len(out):
        if position >= N:
            _twist(x)
            position = 0
        ready = x[position : position + len(out)]
        for i in range(len(ready)):
            out[i] = mt19937.temper(u32(ready[i]))
        position, out = position + len(ready), out[len(ready) :]
    return position


@kernel
def _twist(x: Words) -> None:
    """`mt19937.twist`, cut where its indices wrap so that each loop can use vector registers."""
    for k in range(N - M):
        x[k] = mt19937.next_word(x[k], x[k + 1], x[k + M])
    for k in range(M - 1):
        x[k + N - M] = mt19937.next_word(x[k + N - M], x[k + N - M + 1], x[k])
    x[N - 1] = mt19937.next_word(x[N - 1], x[0], x[M - 1])


@kernel
def _mt19937_pairs(x: Words, position: int, out: Words) -> int:
    words = np.empty(2 * N, np.uint32)
    for start in range(0, len(out), N):
        part = out[start : start + N]
        position = _mt19937_loop(x, position, words[: 2 * len(part)])
        for i in range(len(part)):
            part[i] = mt19937.join_53_bits(words[2 * i], words[2 * i + 1])
    return position
