from rnglab import LCG, cycles
from rnglab.course import answer, expect_equal

TAIL = "A seed need not lie on its cycle: drop the states before the first one that repeats."


def from_smallest(cycle):
    if not isinstance(cycle, list | tuple) or not cycle:
        return cycle
    start = cycle.index(min(cycle))
    return [*cycle[start:], *cycle[:start]]


def check_cycle_from(work):
    """cycle_from finds the cycle of any seed"""
    for a, c, m in [(1, 1, 2), (0, 1, 2), (9, 3, 11), (8, 2, 12), (6, 1, 40)]:
        for cycle in cycles(LCG(a=a, c=c, m=m)):
            for seed in cycle.seeds:
                seen = from_smallest(work.cycle_from(seed, a, c, m))
                likely = "List each state once." if seed in cycle.states else TAIL
                call = f"cycle_from({seed}, {a}, {c}, {m})"
                expect_equal(seen, list(cycle.states), call, likely=likely)


def check_cycles(work):
    """CYCLES_A, CYCLES_B and CYCLES_C"""
    for part, (a, c, m) in {"A": (9, 3, 11), "B": (8, 3, 11), "C": (8, 2, 12)}.items():
        written = answer(work, f"CYCLES_{part}")
        seen = sorted([x] if isinstance(x, int) else from_smallest(x) for x in written)  # (1) is 1
        expected = [list(cycle.states) for cycle in cycles(LCG(a=a, c=c, m=m))]
        likely = "Try every seed. A state that maps to itself is a cycle too."
        expect_equal(seen, expected, f"CYCLES_{part}", likely=likely)


def check_seeds(work):
    """SEEDS_TO_10"""
    seen, expected = sorted(answer(work, "SEEDS_TO_10")), cycles(LCG(a=8, c=2, m=12))[-1].seeds
    expect_equal(seen, list(expected), "SEEDS_TO_10", likely="10 itself is one of them.")
