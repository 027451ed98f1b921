"""The plainest failure of all: the numbers go round in a circle.

This is a diagnosis more than a test. It speaks only when the whole second half of a block has
come before, which chance does not bring about.

>>> print(repetition(Sample(np.arange(1000, dtype=np.uint64) % 7, modulus=7)).found)
the numbers repeat every 7 steps
"""

import numpy as np

from rnglab.verify.battery.reports import BatteryResult
from rnglab.verify.battery.sample import Sample

MEANING = "The generator is in a short cycle; after one turn it gives nothing new."


def repetition(sample: Sample) -> BatteryResult | None:
    half = len(sample) // 2
    chance = half * 2.0 ** -(half * (sample.modulus.bit_length() - 1))  # at most
    if half == 0 or chance > 1e-12:
        return None
    # Backwards, so that a tail before the cycle does not matter; as bytes, for a fast search.
    backwards = (sample.values[::-1] & (2**64 - 1)).astype(np.uint64).tobytes()
    period, misaligned = divmod(backwards.find(backwards[: 8 * half], 8), 8)
    if period < 1 or misaligned:
        return None
    found = f"the numbers repeat every {period:,} steps" if period > 1 else "the numbers are stuck"
    return BatteryResult("repetition", 0, period, chance, found, MEANING)
