import numbers

from rnglab.course import expect
from rnglab.verify import run_battery


def outputs(rng, n=50):
    return [rng.next_int() for _ in range(n)]


def check_range(work):
    """outputs are integers below the modulus"""
    rng = work.MyGenerator(1)
    for place, x in enumerate(outputs(rng, 1000), start=1):
        expect(
            isinstance(x, numbers.Integral) and 0 <= x < rng.modulus,
            f"Output {place} from seed 1 is {x!r}; expected an integer in range({rng.modulus}). "
            "Python's integers never wrap around: reduce them with %.",
        )


def check_seeding(work):
    """the seed alone fixes the outputs"""
    alone = outputs(work.MyGenerator(1))
    first, second = work.MyGenerator(1), work.MyGenerator(2)
    other = outputs(second)
    expect(
        outputs(first) == alone,
        "Seed 1 gave other outputs the second time, with another instance in use. "
        "Keep all of the state in self, and set it from the seed alone.",
    )
    expect(other != alone, "Seeds 1 and 2 give the same outputs. Start the state from the seed.")


def check_battery(work):
    """it passes the quick battery"""
    report = run_battery(work.MyGenerator(1), quick=True)
    failures = [f"{test.name}: {test.meaning}" for test in report.failures]
    expect(report.passed, "\n".join(["From seed 1 it fails these tests.", *failures[:4]]))
