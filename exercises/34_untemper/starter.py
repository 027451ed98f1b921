def undo_right(y: int, shift: int) -> int:
    """The 32-bit x with x ^ (x >> shift) == y."""
    raise NotImplementedError


def undo_left(y: int, shift: int, mask: int) -> int:
    """The 32-bit x with x ^ ((x << shift) & mask) == y."""
    raise NotImplementedError


def untemper(y: int) -> int:
    """The word of state behind the output y."""
    raise NotImplementedError
