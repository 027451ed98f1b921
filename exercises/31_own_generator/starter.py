from rnglab import Generator


class MyGenerator(Generator):
    """Subclassing gives it `uniform`, `below`, `ints` and `uniforms`."""

    modulus = 2**32  # yours to choose

    def __init__(self, seed: int) -> None:
        raise NotImplementedError

    def next_int(self) -> int:
        raise NotImplementedError
