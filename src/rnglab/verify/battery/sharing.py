"""Sharing a short list of numbers among the tests, none of which may reuse another's.

A test that gets only the least it needs sees little. So the least demanding tests are let in
first, and only while about half of the numbers are left over to top them up.

>>> needs = {0: 30, 1: 900, 2: 400}
>>> totals_needed(needs)
{0: 30, 2: 830, 1: 2630}
>>> share_out(1000, needs, wishes={0: 100, 1: 5000, 2: 5000})
{0: 100, 2: 900}
"""

from itertools import accumulate


def totals_needed(needs: dict[int, int]) -> dict[int, int]:
    """How many numbers there must be in all before each test runs."""
    order = sorted(needs, key=needs.__getitem__)
    sums = accumulate(needs[test] for test in order)
    return {test: 2 * total - needs[order[0]] for test, total in zip(order, sums, strict=True)}


def share_out(available: int, needs: dict[int, int], wishes: dict[int, int]) -> dict[int, int]:
    """The count for each test that runs: its need, and an equal part of the rest up to its wish."""
    running = [test for test, total in totals_needed(needs).items() if total <= available]
    running.sort(key=lambda test: wishes[test] - needs[test])
    spare = available - sum(needs[test] for test in running)
    shares = {}
    for served, test in enumerate(running):
        extra = min(wishes[test] - needs[test], spare // (len(running) - served))
        shares[test] = needs[test] + extra
        spare -= extra
    return shares
