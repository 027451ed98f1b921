"""The whole battery. `python -m tests.benchmarks.bench_battery` gives its time in seconds.

The aim is 5 s, which is what TestU01's SmallCrush takes on two cores. TestU01 has no Python
package, so the peer in the table is a floor under it: drawing its 227 million words, untested.
Both sides do one whole run whatever n is, so at n = 1e7 a time of 100 ns means 1 s.
"""

import numpy as np

from rnglab.generators import GENERATORS, PCG64
from rnglab.verify import run_battery
from tests.benchmarks.harness import Case, seconds

AIM_SECONDS = 5
SMALLCRUSH_WORDS = 227_000_000


def draw_smallcrush_words(n):
    rng = np.random.default_rng(1)
    for _ in range(SMALLCRUSH_WORDS // 10**6):
        rng.integers(2**32, size=10**6, dtype=np.uint32)


CASES = [
    Case(
        "run_battery(PCG64), one run",
        lambda n: run_battery(PCG64(seed=1)),
        draw_smallcrush_words,
        "NumPy, only drawing SmallCrush's words",
    )
]

if __name__ == "__main__":
    for name in ("pcg64", "xoshiro256starstar", "philox", "mrg32k3a", "mt19937", "randu"):
        time = seconds(run_battery, GENERATORS[name].make(1))
        print(f"{name:20}{time:5.1f} s{' (missed)' * (time > AIM_SECONDS)}")
