from rnglab import MT19937, Generator
from rnglab.course import Page
from rnglab.generators import clone_mt19937


def undo_right(y: int, shift: int) -> int:
    x = y
    for _ in range(32 // shift):
        x = y ^ (x >> shift)
    return x


def undo_left(y: int, shift: int, mask: int) -> int:
    x = y
    for _ in range(32 // shift):
        x = y ^ ((x << shift) & mask)
    return x


def untemper(y: int) -> int:
    y = undo_right(y, 18)
    y = undo_left(y, 15, 0xEFC60000)
    y = undo_left(y, 7, 0x9D2C5680)
    return undo_right(y, 11)


def with_rnglab(seen: list[int]) -> int:
    return clone_mt19937(seen).next_int()


def work(page: Page, rng: Generator) -> None:
    page.text("""
        In `y = x ^ (x >> s)` the top $s$ bits of $x$ pass through unchanged. Since
        `x = y ^ (x >> s)`, a guess that is right in its top bits gives a new guess that is right
        in $s$ more. A few rounds settle all 32. Left shifts work the same way from the bottom, and
        the four steps are undone last first.
    """)
    page.code(undo_right, undo_left, untemper)
    page.text("""
        Any 624 outputs in a row therefore give the whole state away, and with it every later
        output. To show it, we seed a Twister, forget the seed, and rebuild it from what it shows.
    """)
    hidden = MT19937(int(2**32 * rng.uniform()))
    seen = [hidden.next_int() for _ in range(624)]
    copy = MT19937.from_state([untemper(y) for y in seen])
    future = [hidden.next_int() for _ in range(1000)]
    page.result("outputs predicted", sum(copy.next_int() == y for y in future), exact=1000)
    page.text("""
        A simulation may be predictable. For passwords and keys, use Python's `secrets`.

        ### The library's way
    """)
    page.code(with_rnglab)
    page.result("output 625, by clone_mt19937", with_rnglab(seen), exact=future[0])
