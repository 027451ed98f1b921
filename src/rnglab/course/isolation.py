"""Judging a student's file in a process of its own, which may hang or die without harm to the rest.

This guards against accidents. It is no sandbox: the file runs with the user's own rights.
"""

import faulthandler
import io
import multiprocessing
import os
import re
import sys
import tempfile
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn, TextIO

from rnglab._user_files import at_line, describe_error, load_module
from rnglab.course.judging import Part, Status, Work, judge, load_checks
from rnglab.errors import InputError

START_SECONDS = 120  # for Python to start and import the libraries, on a slow disk
GRACE_SECONDS = 5
MAX_PRINTED = 500


def judge_apart(checks: Path, path: Path, seconds: float) -> tuple[list[Part], str]:
    """Each part's outcome, given `seconds` for each, and the start of what the file printed."""
    context = _context()
    inbox, outbox = context.Pipe(duplex=False)
    with tempfile.TemporaryDirectory() as scratch, inbox:
        stack = Path(scratch, "stack")
        child = context.Process(target=_child, args=(checks, path, seconds, stack, outbox))
        child.start()
        outbox.close()
        try:
            labels, parts, printed = _collect(inbox, seconds)
        finally:
            child.kill()
            child.join()
        if len(parts) < len(labels):
            cause = _cause_of_death(stack.read_text(errors="replace"), path, seconds)
            parts.append(Part(labels[len(parts)], Status.FAILED, cause))
    return parts + [Part(label, Status.NOT_CHECKED) for label in labels[len(parts) :]], printed


def _context() -> Any:
    if sys.platform == "win32":
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")  # imports once, then forks in milliseconds
    context.set_forkserver_preload([__name__, "hypothesis", "scipy.special", "scipy.optimize"])
    return context


def _collect(inbox: Any, seconds: float) -> tuple[list[str], list[Part], str]:
    labels = _receive(inbox, START_SECONDS)
    if not isinstance(labels, list):
        raise labels or InputError("the checks could not be started")
    parts, printed = [], ""
    for _ in labels:
        news = _receive(inbox, 2 * seconds + GRACE_SECONDS)  # the first wait includes loading
        if news is None:
            break
        part, printed = news
        parts.append(part)
    return labels, parts, printed


def _receive(inbox: Any, seconds: float) -> Any:
    try:
        return inbox.recv() if inbox.poll(seconds) else None
    except (EOFError, OSError):
        return None


def _cause_of_death(stack: str, path: Path, seconds: float) -> str:
    # The dump lists the innermost call first, and writes letters beyond ASCII as escapes.
    name = re.escape(path.name.encode("ascii", "backslashreplace").decode())
    line = re.search(rf'{name}", line (\d+)', stack)
    if stack.startswith("Timeout"):
        cause = f"still running after {seconds:g} seconds; does a loop never end?"
    else:
        cause = "Python itself stopped: a crash, os._exit() or too much memory"
    return at_line(path, int(line[1]) if line else None, cause)


def _child(checks_path: Path, path: Path, seconds: float, stack: Path, outbox: Any) -> None:
    printed = _take_over_the_terminal()
    with stack.open("w") as dump:
        try:
            checks = load_checks(checks_path)
        except InputError as error:
            outbox.send(error)
            return
        outbox.send(list(checks))
        os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = str(stack.parent)  # no litter in the workbook
        sys.path.append(str(path.parent))  # one exercise may build on another
        faulthandler.enable(dump)
        try:
            with _time_limit(seconds, dump):
                work = Work(load_module(path))
        except BaseException as error:
            failure = Part(next(iter(checks)), Status.FAILED, describe_error(error, path))
            rest = [Part(label, Status.NOT_CHECKED) for label in list(checks)[1:]]
            for part in [failure, *rest]:
                outbox.send((part, printed.getvalue()))
            return
        for label, check in checks.items():
            with _time_limit(seconds, dump):
                part = judge(label, check, work, path)
            outbox.send((part, printed.getvalue()))


@contextmanager
def _time_limit(seconds: float, dump: TextIO) -> Iterator[None]:
    """Write out the stack and end the process, if the block takes too long."""

    def stop() -> None:
        print("Timeout", file=dump, flush=True)
        faulthandler.dump_traceback(dump)
        os._exit(1)

    # A thread reads the stack while it stands still, but gets no turn during `10**10**10`.
    # faulthandler needs no turn, and so can misread a stack that is moving.
    timer = threading.Timer(seconds, stop)
    timer.start()
    faulthandler.dump_traceback_later(seconds + 1, exit=True, file=dump)
    try:
        yield
    finally:
        timer.cancel()
        faulthandler.cancel_dump_traceback_later()


class _FirstWords(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, MAX_PRINTED - self.tell())])
        return len(text)


class _NoKeyboard(io.StringIO):
    def readline(self, size: int = -1, /) -> NoReturn:  # type: ignore[override]
        raise InputError("nobody is there to answer input(); use the function's parameters")


def _take_over_the_terminal() -> io.StringIO:
    """Keep the file's output out of the marks, and stop it waiting for a keyboard or a window."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)
    sys.stdout = sys.stderr = printed = _FirstWords()
    sys.stdin = _NoKeyboard()
    sys.dont_write_bytecode = True
    os.environ["MPLBACKEND"] = "Agg"
    warnings.simplefilter("ignore")
    return printed
