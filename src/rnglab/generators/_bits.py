"""Machine words out of Python's unbounded integers.

C drops the bits that overflow a word. Here that is written out, as `u32(...)` or `u64(...)`.

>>> u32(2**32 + 5), rotate_left(2**63 + 1, 1)
(5, 3)
"""


def u32(x: int) -> int:
    """x mod 2**32."""
    return x & 0xFFFF_FFFF


def u64(x: int) -> int:
    """x mod 2**64."""
    return x & 0xFFFF_FFFF_FFFF_FFFF


def rotate_left(x: int, k: int) -> int:
    """Shift a 64-bit word left; the k bits that fall off come back in on the right."""
    return u64(x << k) | (x >> (64 - k))


def wide_product(x: int, y: int) -> tuple[int, int]:
    """The high and the low word of the 128-bit product of two 64-bit words."""
    product = x * y
    return product >> 64, u64(product)


def top_53_bits(x: int) -> float:
    """A uniform from a 64-bit word. A float holds 53 bits, so this never rounds."""
    return (x >> 11) * 2.0**-53
