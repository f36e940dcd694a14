"""Keeps the time that numba spends compiling and loading kernels apart from the time that a run takes."""

import sys
from time import perf_counter
from typing import Any, ClassVar

from numba.core import event

MESSAGE = "Compiling the inner loops. This takes up to a minute, once; later runs load them from disk."


class CompileWatch(event.Listener):  # type: ignore[misc]
    """Listens while it is entered. Says so on standard error, once a process, when a kernel is not in the cache."""

    _KINDS = ("numba:compiler_lock", "numba:compile")  # the lock is also held while the cache is read
    _announced: ClassVar[bool] = False

    def __init__(self) -> None:
        self.seconds = 0.0
        self._depth, self._began = 0, 0.0

    @property
    def busy(self) -> bool:
        return self._depth > 0

    def on_start(self, happening: Any) -> None:
        if not self._depth:
            self._began = perf_counter()
        self._depth += 1
        if happening.kind == "numba:compile" and not CompileWatch._announced:
            CompileWatch._announced = True
            print(MESSAGE, file=sys.stderr, flush=True)

    def on_end(self, happening: Any) -> None:
        self._depth -= 1
        if not self._depth:
            self.seconds += perf_counter() - self._began

    def __enter__(self) -> "CompileWatch":
        for kind in self._KINDS:
            event.register(kind, self)
        return self

    def __exit__(self, *_: object) -> None:
        for kind in self._KINDS:
            event.unregister(kind, self)
