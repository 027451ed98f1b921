from rnglab.course import expect_equal

WORDS = [0, 1, 2**31, 2**32 - 1, 0x12345678, 0xDEADBEEF]
LEFT_STEPS = [(15, 0xEFC60000), (7, 0x9D2C5680)]
ROUNDS = "One round puts only `shift` more bits right; repeat it until all 32 are."


def check_undo_right(work):
    """undo_right(y, shift)"""
    for shift in (18, 11, 3):
        for x in WORDS:
            y = x ^ (x >> shift)
            expect_equal(work.undo_right(y, shift), x, f"undo_right({y}, {shift})", likely=ROUNDS)


def check_undo_left(work):
    """undo_left(y, shift, mask)"""
    for shift, mask in LEFT_STEPS:
        for x in WORDS:
            y = x ^ ((x << shift) & mask)
            call = f"undo_left({y}, {shift}, {mask:#x})"
            expect_equal(work.undo_left(y, shift, mask), x, call, likely=ROUNDS)


def check_untemper(work):
    """untemper(y)"""
    for x in WORDS:
        y = x ^ (x >> 11)
        for shift, mask in reversed(LEFT_STEPS):
            y ^= (y << shift) & mask
        y ^= y >> 18
        expect_equal(work.untemper(y), x, f"untemper({y})", likely="Undo the last step first.")
