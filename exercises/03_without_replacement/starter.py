from rnglab import Generator


def draw(items: list[str], k: int, rng: Generator) -> list[str]:
    """k of the items, in the order drawn. `rng.below(n)` gives one of 0, 1, ..., n - 1."""
    raise NotImplementedError


CHANCE = ...  # of one particular ordered pair, when 2 of 5 items are drawn
