from rnglab.course import answer, expect_answer, expect_equal, expect_function


def check_binary(work):
    """binary(n) gives the digits"""
    mistakes = {
        "The digits come out last first; reverse them.": lambda n: f"{n:b}"[::-1],
        "Leave out the prefix 0b.": bin,
        "Zero has the one digit 0.": lambda n: "",
        "Return a string, not a number.": lambda n: int(f"{n:b}"),
    }
    expect_function(work.binary, "{:b}".format, [*range(20), 45, 2**70 + 2], mistakes)


def check_digits(work):
    """DIGITS of the three numbers"""
    seen = answer(work, "DIGITS")
    if isinstance(seen, list | tuple):
        seen = [str(digits).removeprefix("0b").lstrip("0") for digits in seen]
    expected = [f"{n:b}" for n in (45, 45 % 16, 45 % 17)]
    expect_equal(seen, expected, "DIGITS", likely="Take the remainders first: 13 and 11.")


def check_bits_kept(work):
    """BITS_KEPT by a power of two"""
    expect_answer(work, "BITS_KEPT", "low", likely="Line up the right-hand ends of 45 and 13.")
