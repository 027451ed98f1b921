import numpy as np
import randomgen

from rnglab.generators import (
    MINSTD,
    MMIX,
    MT19937,
    PCG64,
    NumericalRecipes,
    Philox,
    Xoshiro256StarStar,
)
from tests.benchmarks.harness import Case


def case(name, ours, peer, peer_name, target):
    return Case(
        f"`uniforms` from {name}",
        ours.uniforms,
        np.random.Generator(peer).random,
        peer_name,
        target,
    )


CASES = [
    case("PCG64", PCG64(1), np.random.PCG64(1), "NumPy's PCG64", 1.1),
    case("MT19937", MT19937(1), np.random.MT19937(1), "NumPy's MT19937", 1.1),
    case("Philox", Philox(1), np.random.Philox(1), "NumPy's Philox", 1.1),
    case("xoshiro256**", Xoshiro256StarStar(1), randomgen.Xoshiro256(1), "randomgen's", 1.1),
    case("an LCG mod 2^32", NumericalRecipes(1), np.random.PCG64(1), "NumPy's PCG64", 1.5),
    case("an LCG mod 2^64", MMIX(1), np.random.PCG64(1), "NumPy's PCG64", 1.5),
    case("an LCG mod 2^31−1", MINSTD(1), np.random.PCG64(1), "NumPy's PCG64", 1.5),
]
