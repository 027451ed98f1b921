"""The definitions, carried out step by step, for the theory to be held to."""

from hypothesis import strategies as st

from rnglab.generators import LCG


def path(lcg, seed):
    """The states of the tail and the states of the cycle."""
    seen, x = {}, seed
    while x not in seen:
        seen[x] = len(seen)
        x = (lcg.a * x + lcg.c) % lcg.m
    states = list(seen)
    return states[: seen[x]], states[seen[x] :]


def seeds_by_cycle(lcg):
    found = {}
    for seed in range(lcg.m):
        cycle = path(lcg, seed)[1]
        start = cycle.index(min(cycle))
        found.setdefault(tuple(cycle[start:] + cycle[:start]), []).append(seed)
    return dict(sorted(found.items()))


def every_lcg(moduli):
    return (LCG(a=a, c=c, m=m) for m in moduli for a in range(m) for c in range(m))


@st.composite
def lcgs(draw, largest):
    """Half of the moduli are rich in prime powers, where the theory has most to say."""
    smooth = [2**i * 3**j * 5**k for i in range(13) for j in range(7) for k in range(5)]
    m = draw(st.integers(1, largest) | st.sampled_from([m for m in smooth if m <= largest]))
    a, c, seed = (draw(st.integers(0, m - 1)) for _ in range(3))
    return LCG(a=a, c=draw(st.sampled_from([0, c])), m=m, seed=seed)
