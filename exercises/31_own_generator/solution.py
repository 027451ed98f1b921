from rnglab import LCG, Estimate, Generator, Normal, estimate_probability
from rnglab.course import Page
from rnglab.verify import run_battery


class MyGenerator(Generator):
    modulus = 2**32

    def __init__(self, seed: int) -> None:
        self.state = seed % 2**64

    def next_int(self) -> int:
        self.state = (6364136223846793005 * self.state + 1) % 2**64
        return self.state >> 32


def with_rnglab() -> Estimate:
    return estimate_probability(Normal(), MyGenerator(seed=1), 10_000, of=lambda x: x < 1)


def work(page: Page, rng: Generator) -> None:
    page.text("""
        A generator has two jobs: a state that takes very long to repeat, and an output that hides
        the state's pattern. For the first we take an LCG modulo $2^{64}$, with Knuth's multiplier
        and an odd increment, which visits every state (exercise 32). Its bit $j$, counted from 0,
        repeats after $2^{j+1}$ steps, so the low bits are poor. For the second job we show only the
        top 32.
    """)
    page.code(MyGenerator)
    report = run_battery(MyGenerator(seed=1), quick=True)
    page.result("passes the quick battery", report.passed)
    page.text("The bottom 32 bits of the very same states are an LCG modulo $2^{32}$, and fail.")
    low_half = run_battery(LCG(a=6364136223846793005 % 2**32, c=1, m=2**32), quick=True)
    page.result("the low half passes", low_half.passed)
    page.result("tests that it fails", "; ".join(test.name for test in low_half.failures))
    page.text("""
        Passing shows only that these tests found nothing. A longer battery asks more, and modern
        generators also scramble the state before they show it.

        ### The library's way

        One method is all that the other layers need.
    """)
    page.code(with_rnglab)
    page.result("P(Z < 1) from this generator", with_rnglab(), exact=Normal().cdf(1))
