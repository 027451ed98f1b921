def binary(n: int) -> str:
    """The binary digits of n >= 0, such as "110" for 6."""
    raise NotImplementedError


DIGITS = ...  # three strings: 45, 45 mod 16 and 45 mod 17 in binary
BITS_KEPT = ...  # by a power-of-two modulus: "low" or "high"
