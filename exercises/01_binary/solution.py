from rnglab import LCG, Generator
from rnglab.course import Page


def binary(n: int) -> str:
    digits = ""
    while n > 0:
        n, bit = divmod(n, 2)
        digits = str(bit) + digits
    return digits or "0"


DIGITS = [binary(45), binary(45 % 16), binary(45 % 17)]
BITS_KEPT = "low"


def with_rnglab() -> list[str]:
    lcg = LCG(a=5, c=1, m=16)
    return [f"{lcg.next_int():04b}" for _ in range(6)]


def work(page: Page, rng: Generator) -> None:
    page.text("Dividing by 2 again and again leaves the binary digits as remainders, last first.")
    page.code(binary)
    for name, digits in zip(["45", "45 mod 16", "45 mod 17"], DIGITS, strict=True):
        page.result(f"{name} in binary", digits)
    page.text(r"""
        Write $45 = 32 + 8 + 4 + 1$. Every power of two from 16 up is a multiple of 16, so
        reducing modulo 16 removes those terms and leaves the others alone: **a modulus of $2^k$
        keeps the low $k$ bits.** No power of two is a multiple of 17, so there every bit of 45
        has a say in the remainder.
    """)
    same = all(x % 2**k == x & (2**k - 1) for x in range(256) for k in range(9))
    page.result("x mod 2ᵏ is the low k bits, for all x < 256 and k ≤ 8", same)

    page.text("""
        ### The library's way

        Keeping bits costs nothing, which made such moduli popular. The price is that the low bits
        of an LCG never hear from the high ones. Watch the last bit alternate.
    """)
    page.code(with_rnglab)
    page.result("outputs of 5x + 1 mod 16", with_rnglab())
