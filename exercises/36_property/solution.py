from collections.abc import Callable
from tempfile import TemporaryDirectory

from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir

from rnglab import Discrete, Generator, proportion_interval
from rnglab.course import Page
from rnglab.verify import check_sampler

Pick = Callable[[list[int], float], int]


def pick(weights: list[int], u: float) -> int:
    target, total = u * sum(weights), 0
    for i, weight in enumerate(weights):
        total += weight
        if target <= total:
            return i
    raise ValueError("u must be below 1")


def mended(weights: list[int], u: float) -> int:
    return next(i for i in range(len(weights)) if u * sum(weights) < sum(weights[: i + 1]))


def make_property(pick: Pick) -> Callable[[], None]:
    @settings(derandomize=True, database=None, deadline=None)
    @given(
        weights=st.lists(st.integers(0, 5), min_size=1).filter(any),
        u=st.just(0.0) | st.floats(0, 1, exclude_max=True),  # the edge, half of the time
    )
    def never_picks_weight_zero(weights: list[int], u: float) -> None:
        assert weights[pick(weights, u)] > 0, f"pick({weights}, {u})"

    return never_picks_weight_zero


def counterexample(pick: Pick) -> str:
    with TemporaryDirectory() as scratch:
        set_hypothesis_home_dir(scratch)  # or it leaves a cache in the reader's folder
        try:
            make_property(pick)()
        except AssertionError as failure:
            return str(failure)
        finally:
            set_hypothesis_home_dir(None)
    return "none"


def with_rnglab() -> list[str]:
    law = Discrete([1, 2], [0.25, 0.75])
    report = check_sampler(lambda rng: pick([0, 1, 3], rng.uniform()), law, n=5000)
    return [finding.message for finding in report.findings]


def work(page: Page, rng: Generator) -> None:
    page.text("""
        A property must hold for every input, and for every right way of writing the function. So it
        cannot say which index a given $u$ gets. It can say that **an index of weight 0 is never
        picked.** Name the edges in the strategy, and Hypothesis shrinks a failure to its simplest.
    """)
    page.code(make_property, mended)
    page.result("smallest failure", counterexample(pick))
    page.result("failures once mended", counterexample(mended))
    page.text("""
        At $u = 0$ the test `target <= total` holds before any weight has been added; it should be
        `<`. A 53-bit uniform is 0 once in $9 \\cdot 10^{15}$ draws, so sampling sees nothing. But
        a small LCG gives 0 once in every period.
    """)
    picks = [pick([0, 1, 3], rng.uniform()) for _ in range(10_000)]
    page.result("times that weight 0 came up in 10,000", picks.count(0))
    page.result("share of the last index", proportion_interval(picks.count(2), 10_000), exact=3 / 4)

    page.text("### The library's way\n\n`check_sampler` tries the edge uniforms for you.")
    page.code(with_rnglab)
    page.text("\n>\n".join(f"> {message}" for message in with_rnglab()))
