def cycle_from(seed: int, a: int, c: int, m: int) -> list[int]:
    """The states of the cycle that this seed ends up in, once each, in the order visited."""
    raise NotImplementedError


# Each is a list of cycles, such as [[0, 3, 5], [1]]. A cycle may start at any of its states.
CYCLES_A = ...
CYCLES_B = ...
CYCLES_C = ...
SEEDS_TO_10 = ...  # in (c), the list of seeds that end up at 10
