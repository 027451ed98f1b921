import math

from rnglab import LCG, Generator
from rnglab.course import Page
from rnglab.generators import explain_period
from rnglab.plots import plot_lattice

A, C = 781, 7


def has_full_period(a: int, c: int, m: int) -> bool:
    return (
        math.gcd(c, m) == 1
        and pow(a - 1, m.bit_length(), m) == 0  # every prime of m divides a - 1
        and (m % 4 != 0 or (a - 1) % 4 == 0)
    )


def states_visited(a: int, c: int, m: int) -> int:
    seen, x = set(), 0
    while x not in seen:  # at most m passes
        seen.add(x)
        x = (a * x + c) % m
    return len(seen) if x == 0 else 0  # a seed that never returns is on no cycle


MULTIPLIERS = sum(has_full_period(a, C, 3600) for a in range(3600))


def with_rnglab() -> str:
    return str(explain_period(LCG(a=31, c=7, m=3600)))


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The second condition seems to need the primes of $m$, but it does not. Every prime of $m$
        divides $a - 1$ exactly when $m$ divides a high enough power of $a - 1$, and no prime occurs
        in $m$ more often than $m$ has bits.

        For $3600 = 2^4 \cdot 3^2 \cdot 5^2$, the number $a - 1$ must be a multiple of 4, 3 and 5,
        and so of 60. That leaves $3600/60$ multipliers. Any $c$ that is prime to 30 will do.
    """)
    page.code(has_full_period, states_visited)
    page.result("multipliers for m = 3600", MULTIPLIERS, exact=3600 // 60)
    page.result(f"period of {A}x + {C} mod 3600", states_visited(A, C, 3600), exact=3600)
    small = [(a, c, m) for m in range(2, 25) for a in range(m) for c in range(m)]
    agree = all(has_full_period(*lcg) == (states_visited(*lcg) == lcg[2]) for lcg in small)
    page.result("the test agrees with walking, for every LCG with m < 25", agree)

    page.text("Full period is not enough. Both of these have it, but only one fills the square.")
    panels = page.panels("Each output against the next, over the whole period.", 2, 3.3)
    for ax, a in zip(panels, [1801, A], strict=True):
        plot_lattice(LCG(a=a, c=C, m=3600), ax=ax).set_title(f"a = {a}")

    page.text("### The library's way")
    page.code(with_rnglab)
    page.text("> " + with_rnglab().replace("\n", "\n>\n> "))
