from rnglab import LCG, Generator, cycles
from rnglab.course import Page
from rnglab.plots import plot_state_graph

PARTS = {"a": (9, 3, 11), "b": (8, 3, 11), "c": (8, 2, 12)}


def cycle_from(seed: int, a: int, c: int, m: int) -> list[int]:
    seen, x = [], seed
    while x not in seen:  # at most m passes
        seen.append(x)
        x = (a * x + c) % m
    return seen[seen.index(x) :]  # what came before is the tail


def seeds_by_cycle(a: int, c: int, m: int) -> dict[tuple[int, ...], list[int]]:
    found = {}
    for seed in range(m):
        smallest = min(cycle_from(seed, a, c, m))
        found.setdefault(tuple(cycle_from(smallest, a, c, m)), []).append(seed)
    return dict(sorted(found.items()))


CYCLES_A, CYCLES_B, CYCLES_C = (list(seeds_by_cycle(*lcg)) for lcg in PARTS.values())
SEEDS_TO_10 = seeds_by_cycle(*PARTS["c"])[10,]


def with_rnglab() -> list[tuple[int, ...]]:
    return [cycle.states for cycle in cycles(LCG(a=8, c=2, m=12))]


def work(page: Page, rng: Generator) -> None:
    page.text("""
        There are only $m$ states and each fixes the next, so every sequence repeats a state
        within $m$ steps and then goes round for ever. Follow each seed until that happens.
    """)
    page.code(cycle_from, seeds_by_cycle)
    for part, (a, c, m) in PARTS.items():
        found = seeds_by_cycle(a, c, m)
        page.result(f"({part}) cycles", list(found))
        page.result(f"({part}) seeds of each cycle", list(found.values()))
        ax = page.figure(f"({part}) The states of {a}x + {c} mod {m}.", height=2.8)
        plot_state_graph(LCG(a=a, c=c, m=m), ax=ax)
    page.text(r"""
        In (a) and (b) the multiplier has an inverse modulo 11, so each state has exactly one
        predecessor and every seed lies on its own cycle. Each has one state that never moves, the
        root of $(a-1)x + c \equiv 0$. In (c), 8 and 12 share the factor 4, so four states merge
        into one at the first step, and most seeds sit on a tail that is never visited again.

        ### The library's way
    """)
    page.code(with_rnglab)
    page.result("(c) by cycles()", with_rnglab())
