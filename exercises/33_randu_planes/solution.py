import math
from itertools import product

from rnglab import LCG, Generator
from rnglab.course import Page
from rnglab.generators import spectral_test
from rnglab.plots import plot_pairs, plot_planes

A, M = 65539, 2**31


def shortest_relation(a: int, m: int) -> tuple[int, int, int]:
    small = product(range(1, 13), range(-12, 13), range(-12, 13))
    relations = [(p, q, r) for p, q, r in small if (p + q * a + r * a * a) % m == 0]
    return min(relations, key=lambda relation: math.hypot(*relation))


def planes_met(p: int, q: int, r: int, rng: Generator) -> list[float]:
    sums = {p * rng.uniform() + q * rng.uniform() + r * rng.uniform() for _ in range(10_000)}
    return sorted(sums)


COEFFICIENTS = shortest_relation(A, M)
PLANES = len(planes_met(*COEFFICIENTS, LCG(a=A, m=M)))
SPACING = 1 / math.hypot(*COEFFICIENTS)


def with_rnglab() -> int:
    return spectral_test(LCG(a=65539, m=2**31), dim=3).nu_squared


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The multiplier is $a = 2^{16} + 3$, so $(a-3)^2 = 2^{32}$ vanishes modulo $2^{31}$. Expand
        it, multiply by $X_n$, and divide by the modulus:

        $$9U_n - 6U_{n+1} + U_{n+2} \text{ is a whole number.}$$

        It lies strictly between $-6$ and 10, which leaves 15 values, each a plane. Planes
        $px + qy + rz = k$ are $1/\sqrt{p^2 + q^2 + r^2}$ apart, here nearly a tenth of the cube. A
        blind search finds the same relation.
    """)
    page.code(shortest_relation, planes_met)
    page.result("planes", PLANES, exact=len(range(-5, 10)))
    page.result("coefficients", COEFFICIENTS)
    page.result("values of the combination", planes_met(*COEFFICIENTS, LCG(a=A, m=M)))
    page.result("spacing", SPACING, exact=1 / math.sqrt(9**2 + 6**2 + 1))
    left, right = page.panels("RANDU's pairs look fine. Its triples, seen edge-on, do not.", 2, 3.3)
    plot_pairs(LCG(a=A, m=M), ax=left)
    plot_planes(LCG(a=A, m=M), ax=right).set_title("successive triples")

    page.text("""
        ### The library's way

        The spectral test finds the shortest relation of any LCG, and gives its squared length. A
        good multiplier for this modulus would reach about a million.
    """)
    page.code(with_rnglab)
    page.result("ν², by spectral_test", with_rnglab(), exact=9**2 + 6**2 + 1)
