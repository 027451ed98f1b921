from rnglab import Generator


def discrete(probs: list[float], rng: Generator) -> int:
    """One of 0, 1, ..., len(probs) - 1, by inversion."""
    raise NotImplementedError


# `from rnglab.compat import R`, and then `R(361)`, is a generator with R's uniforms.
SHARES_FROM_R = ...  # [share of 0s, share of 1s, share of 2s]
