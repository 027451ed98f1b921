"""Whole jobs, each in a fresh process: what a user waits for, start-up included."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from attrs import frozen

# Users have cached bytecode, whatever this shell prefers.
ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


@frozen
class Job:
    name: str
    arguments: list[str]
    rounds: int = 3
    numba: bool = True


def python(code, **options):
    return Job(f"`{code}`", ["-c", code], **options)


def library(call, **options):
    return Job(f"`{call}`", ["-c", f"from rnglab import *; {call}"], **options)


def rnglab(*arguments, **options):
    shown = " ".join(f'"{a}"' if " " in a else a for a in arguments)
    return Job(f"`rnglab {shown}`", ["-m", "rnglab", *arguments], **options)


JOBS = [
    python("import numpy", rounds=9),
    python("import rnglab", rounds=9),
    python("from rnglab import PCG64", rounds=9),
    python("from rnglab import Normal", rounds=9),
    python("from rnglab import *", rounds=9),
    rnglab("cycles", "8x + 2 mod 12", rounds=9),
    rnglab("cycles", "mmix", rounds=9),
    library("Normal().sample(PCG64(1), 10**5)"),
    library("Normal().sample(PCG64(1), 10**7)"),
    library("Normal().sample(PCG64(1), 10**8)"),
    library("estimate_mean(Normal(), PCG64(1), 10**8)"),
    rnglab("test", "pcg64"),
    rnglab("test", "xoshiro256starstar"),
    rnglab("test", "pcg64", numba=False),
    rnglab("test", "xoshiro256starstar", numba=False, rounds=1),
    rnglab("solve", numba=False),
]


def run_once(job, folder):
    """Seconds on the clock, and the peak memory in megabytes."""
    environment = ENVIRONMENT if job.numba else ENVIRONMENT | {"RNGLAB_NO_NUMBA": "1"}
    start = time.perf_counter()
    command = [sys.executable, *job.arguments]
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{job.name} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def measure_job(job):
    with tempfile.TemporaryDirectory() as folder:
        if job.rounds > 1:
            run_once(job, folder)  # fills the caches of bytecode and of compiled code
        seconds, megabytes = zip(*(run_once(job, folder) for _ in range(job.rounds)), strict=True)
    return statistics.median(seconds), max(megabytes)
