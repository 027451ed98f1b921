"""Carrying an exception round C code, which cannot pass it on.

If a callback raises, ctypes prints the exception and hands C a zero. The caller then gets wrong
numbers, or waits for ever on a rejection loop that zeros cannot end. So we keep the exception,
feed C good numbers from a spare generator until it has finished, and raise before anyone sees
them. NumPy holds a lock round every call, and letting go of it is our cue.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from functools import partial
from types import FrameType
from typing import Any

from attrs import define, field

from rnglab.compat.bridges._guard import Guard
from rnglab.generators import SplitMix64


@define(eq=False)
class Relay:
    """A lock that raises, as it is let go, whatever a callback raised while it was held."""

    source: Guard
    _lock: threading.RLock = field(factory=threading.RLock)
    _depth: int = 0
    _error: BaseException | None = None

    def callback(self, draw: Callable[[Guard], float]) -> Callable[[Any], float]:
        """`draw(source)` as a function for C, which never raises."""
        return partial(next, self._serve(draw))

    def _serve(self, draw: Callable[[Guard], float]) -> Iterator[float]:
        # A function would meet Ctrl-C on entry, before its `try`. This wakes up inside one.
        spare = Guard(SplitMix64(0))
        while True:
            try:
                while True:
                    yield draw(self.source if self._error is None else spare)
            except GeneratorExit:
                return
            except BaseException as error:
                if self._error is None:
                    self._error = error
                    if not self._depth:
                        self._raise_on_return_to(sys._getframe(1))

    def _raise_on_return_to(self, caller: FrameType) -> None:
        """For C code that takes no lock, such as SciPy's UNU.RAN: use the debugger's hook."""
        caller.f_trace, caller.f_trace_opcodes = self._raise_pending, True
        sys.settrace(lambda *event: None)  # hooks fire only while tracing is on

    def _raise_pending(self, *event: object) -> None:
        error, self._error = self._error, None
        if error is not None:
            raise error

    def acquire(self) -> bool:
        self._lock.acquire()
        self._depth += 1
        return True

    def release(self, *exception: object) -> None:
        self._depth -= 1
        try:
            self._raise_pending()
        finally:
            self._lock.release()

    __enter__, __exit__ = acquire, release
