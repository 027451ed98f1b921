"""`python -m tests.benchmarks [filter]` prints a Markdown table of our time over the peer's."""

import argparse
import importlib
import statistics
from collections import defaultdict
from pathlib import Path

from tests.benchmarks.harness import measure


def chosen_cases(text):
    for path in sorted(Path(__file__).parent.glob("bench_*.py")):
        topic = path.stem.removeprefix("bench_")
        for case in importlib.import_module(f"tests.benchmarks.{path.stem}").CASES:
            if text.lower() in f"{topic} {case.name}".lower():
                yield case


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("filter", nargs="?", default="", help="part of a topic or a case's name")
    parser.add_argument("-n", type=float, default=1e7, help="values in each run (1e7)")
    parser.add_argument("--rounds", type=int, default=7, help="runs of each side (7)")
    options = parser.parse_args()
    cases = list(chosen_cases(options.filter))
    if not cases:
        parser.error(f"no case matches {options.filter!r}")

    print_row("work", "peer", "ours, ns", "peer, ns", "ratio", "target")
    print_row("---", "---", "---:", "---:", "---:", "---:")
    groups = defaultdict(list)
    for case in cases:
        timing = measure(case, int(options.n), options.rounds)
        target = "" if case.target is None else f"{case.target}"
        if target and timing.ratio > case.target:
            target += " (missed)"
        times = f"{timing.ours:.1f}", f"{timing.peer:.1f}", f"{timing.ratio:.2f}"
        print_row(case.name, case.peer_name, *times, target)
        if case.group:
            groups[case.group].append(timing.ratio)
    for group, ratios in groups.items():
        mean = statistics.geometric_mean(ratios)
        print(f"\nGeometric mean of the {len(ratios)} ratios for {group}: {mean:.2f}")


if __name__ == "__main__":
    main()
