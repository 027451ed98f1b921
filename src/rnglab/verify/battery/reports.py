"""What the tests return: a `BatteryResult` for each, and a `BatteryReport` of them all.

A test fails when its p-value is within one in a million of 0 or of 1. Twenty tests with two
tails each make 4 false alarms in 100,000 runs. The stated rate, 1 in 1,000, leaves room for
the approximate laws of the statistics on short samples.
"""

import textwrap
from typing import Literal

from attrs import frozen

FAILING = 1e-6
SUSPECT = 1e-3
FALSE_ALARM_RATE = 1e-3

Verdict = Literal["pass", "suspect", "fail", "skipped"]


@frozen
class BatteryResult:
    """One test of `n` numbers. `found` says what it saw, and `meaning` what a failure means.

    A skipped test has no `p_value`. Its `found` is the reason, and `needs` the numbers it wants.
    """

    name: str
    n: int
    statistic: float | None
    p_value: float | None
    found: str
    meaning: str
    needs: int | None = None

    @property
    def verdict(self) -> Verdict:
        """A suspect result is a pass that deserves a second run, on fresh numbers."""
        if self.p_value is None:
            return "skipped"
        tail = min(self.p_value, 1 - self.p_value)
        return "pass" if tail >= SUSPECT else "suspect" if tail >= FAILING else "fail"

    @property
    def passed(self) -> bool:
        return self.verdict in ("pass", "suspect")

    @property
    def p_text(self) -> str:
        """The p-value in a form that shows how near it is to either end."""
        p = self.p_value
        if p is None:
            return "-"
        if p < SUSPECT:
            return "< 1e-300" if p < 1e-300 else f"{p:.1e}"
        if p > 1 - SUSPECT:
            return "> 1 - 1e-15" if 1 - p < 1e-15 else f"1 - {1 - p:.1e}"
        return f"{p:.3f}"

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        if self.p_value is None:
            return f"{self.name}: skipped ({self.found})"
        line = f"{self.name}: {self.verdict}, p-value {self.p_text} ({self.found})"
        return f"{line}\n{self.meaning}" if self.verdict == "fail" else line


@frozen(repr=False)
class BatteryReport:
    """The results of `run_battery`. `notes` say what was inferred or changed on the way."""

    results: tuple[BatteryResult, ...]
    modulus: int
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Some test ran, and none failed."""
        return any(result.passed for result in self.results) and not self.failures

    @property
    def failures(self) -> tuple[BatteryResult, ...]:
        return tuple(result for result in self.results if result.verdict == "fail")

    @property
    def n(self) -> int:
        """How many numbers were tested."""
        return sum(result.n for result in self.results)

    @property
    def false_alarm_rate(self) -> float:
        """The most often that true randomness fails the whole battery."""
        return FALSE_ALARM_RATE

    @property
    def summary(self) -> str:
        verdicts = [result.verdict for result in self.results]
        skipped, suspect = verdicts.count("skipped"), verdicts.count("suspect")
        if skipped == len(verdicts):
            needs = min(result.needs for result in self.results if result.needs)
            return f"No test could run: the least demanding needs {needs:,} numbers."
        ran = len(verdicts) - skipped
        text = f"Failed {len(self.failures)}" if self.failures else f"Passed {ran}"
        text += f" of {ran} test{'s' * (ran > 1)} on {self.n:,} numbers"
        text += f", with {skipped} more skipped." if skipped else "."
        if suspect and not self.failures:
            text += " A suspect result may be chance; see whether it recurs on fresh numbers."
        return f"{text} True randomness fails at most 1 run in {1 / FALSE_ALARM_RATE:,.0f}."

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        """The whole report, which is what a prompt, a notebook or a failed assert should show."""
        width = max(len(result.name) for result in self.results)
        table = [f"{'test':{width}}  {'p-value':>11}  verdict  found"]
        table += [
            f"{r.name:{width}}  {r.p_text:>11}  {'FAIL' if r in self.failures else r.verdict:7}"
            f"  {r.found}"
            for r in self.results
        ]
        # A test and its twin on the low bits share a meaning, which is given once.
        meanings = {r.meaning: r.name for r in reversed(self.failures)}
        lessons = [f"{name}: {meaning}" for meaning, name in reversed(meanings.items())]
        parts = [_wrapped(self.notes), table, _wrapped(lessons, "  "), _wrapped([self.summary])]
        return "\n\n".join("\n".join(part) for part in parts if part)


def _wrapped(texts: list[str] | tuple[str, ...], indent: str = "") -> list[str]:
    return [textwrap.fill(text, 100, subsequent_indent=indent) for text in texts]
