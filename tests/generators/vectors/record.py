"""Vectors from randomgen's xoshiro256**. NumPy and SciPy judge the others in the tests."""

import numpy as np


def line(ours, kind, values):
    print(ours, "|", kind, "| 1000 |", *values[1000:].tolist())


def xoshiro(words):
    import randomgen

    rng = randomgen.Xoshiro256()
    rng.state = {**rng.state, "s": np.array(words, np.uint64)}
    return rng


if __name__ == "__main__":
    for words in [1, 2, 3, 4], [2**64 - 1, 0, 2**63, 5]:
        ours = f"Xoshiro256StarStar.from_state({words})"
        line(ours, "ints", xoshiro(words).random_raw(1004))
        line(ours, "uniforms", np.random.Generator(xoshiro(words)).random(1004))
        line(f"advanced({ours}, 2**128)", "ints", xoshiro(words).jumped().random_raw(1004))
