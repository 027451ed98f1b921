"""Teaches numba the helpers of `_bits.py`, so that it can compile the generators' own functions."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic, overload, register_jitable

from rnglab.generators import (
    _bits,
    mrg32k3a,
    mt19937,
    pcg32,
    pcg64,
    philox,
    splitmix64,
    xorshift32,
    xoshiro256,
)

Function = Callable[..., Any]

READABLE = (
    *(_bits.rotate_left, _bits.top_53_bits),
    *(mrg32k3a.step_x, mrg32k3a.step_y, mrg32k3a.output),
    *(mt19937.next_word, mt19937.temper, mt19937.join_53_bits),
    *(pcg32.step, pcg32.output, pcg64.output, philox.encipher, splitmix64.mix),
    *(xorshift32.step, xoshiro256.step, xoshiro256.output),
)


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the result on disk if any cache folder can be written."""
    # numba watches only the kernel's own file. With the digest in the name, editing a
    # generator's `step` cannot leave the old one running.
    function.__qualname__ += "_" + SOURCE_DIGEST
    try:
        compiled: Function = numba.njit(cache=True, nogil=True)(function)
    except RuntimeError:
        compiled = numba.njit(nogil=True)(function)
    return compiled


def elementwise(formula: Function) -> Function:
    """A kernel that applies formula(constants, x) to each x of an array."""
    register_jitable(error_model="numpy")(formula)  # a test for division by 0 would slow the loop

    def each(constants: Any, x: Any) -> Any:
        out = np.empty_like(x)
        for i in range(len(x)):
            out[i] = formula(constants, x[i])
        return out

    each.__qualname__ = f"{formula.__name__}_{_source_digest(formula)}"
    return kernel(each)


def store(out: Any, i: int, word: int) -> None:
    """out[i] = word; or, if `out` holds floats, the uniform that a 64-bit word stands for."""
    out[i] = _bits.top_53_bits(word) if out.dtype == np.float64 else word


def _compiled_store(out: Any, i: Any, word: Any) -> Function:
    convert: Function = _bits.top_53_bits if out.dtype == numba.float64 else _bits.u64

    def specialised(out: Any, i: Any, word: Any) -> None:
        out[i] = convert(word)

    return specialised


def _machine_product(context: Any, x: Any, y: Any) -> tuple[Any, Function]:
    """`wide_product` as the one instruction that it is. numba has no 128-bit integers."""
    word, double = ir.IntType(64), ir.IntType(128)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        product = builder.mul(*(builder.zext(arg, double) for arg in args))
        halves = builder.lshr(product, double(64)), product
        return context.make_tuple(
            builder, signature.return_type, [builder.trunc(half, word) for half in halves]
        )

    return numba.types.UniTuple(numba.uint64, 2)(numba.uint64, numba.uint64), emit


def _source_digest(*functions: Function) -> str:
    files = {__file__, *(function.__code__.co_filename for function in functions)}
    sources = (Path(file).read_bytes() for file in sorted(files) if Path(file).is_file())
    return hashlib.sha256(b"".join(sources)).hexdigest()[:12]


SOURCE_DIGEST = _source_digest(*READABLE)
_multiply = intrinsic(_machine_product)

# An overload is given the types of the arguments, and returns the function to compile.
overload(_bits.u64, strict=False)(lambda x: lambda x: np.uint64(x))
overload(_bits.u32, strict=False)(lambda x: lambda x: np.uint64(np.uint32(x)))
overload(_bits.wide_product, strict=False)(lambda x, y: lambda x, y: _multiply(x, y))
overload(store, strict=False)(_compiled_store)
for _function in READABLE:
    register_jitable(_function)
