import math

from rnglab import Generator, proportion_interval
from rnglab.course import Page
from rnglab.distributions import choose
from rnglab.verify import exact_law


def draw(items: list[str], k: int, rng: Generator) -> list[str]:
    pool, chosen = list(items), []  # a copy, so that the caller's list is safe
    for live in range(len(pool), len(pool) - k, -1):
        i = int(live * rng.uniform())
        chosen.append(pool[i])
        pool[i], pool[live - 1] = pool[live - 1], pool[i]
    return chosen


CHANCE = 1 / math.perm(5, 2)


def with_rnglab(rng: Generator) -> list[str]:
    return choose(list("abcde"), rng, 2)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        Before each pick the live part of the pool holds exactly the items not yet chosen, in some
        order. So whatever came before, each of them is next with the same chance, and any one
        ordered $k$-tuple has probability

        $$\frac{1}{n} \cdot \frac{1}{n-1} \cdots \frac{1}{n-k+1} = \frac{(n-k)!}{n!}.$$

        The swap closes the gap in one step, where deleting from the middle would move every later
        item.
    """)
    page.code(draw)
    items, n = list("abcde"), 10_000
    hits = sum(draw(items, 2, rng) == ["d", "a"] for _ in range(n))
    page.result("P(d, then a)", proportion_interval(hits, n), exact=CHANCE)
    page.result("the list afterwards", items)
    page.text("Running the code along every path of its choices gives its law exactly.")
    law = exact_law(lambda rng: tuple(draw(items, 2, rng)))
    page.result("ordered pairs that can come up", len(law), exact=math.perm(5, 2))
    page.result("their distinct probabilities", sorted(set(law.values())), exact=[CHANCE])

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("two of five", with_rnglab(rng))
