"""Keeps the time that numba spends compiling and loading kernels apart from the time that a run takes."""

import contextlib
import sys
from time import perf_counter
from typing import Any, ClassVar

from numba.core import event
from numba.core.dispatcher import Dispatcher

MESSAGE = "Compiling the inner loops. This takes up to a minute, once; later runs load them from disk."


def load_cached_kernels() -> None:
    """Read from disk now what the imported kernels would read at their first calls. Compiles nothing.

    Numba has no public list of the cached signatures, so this reads its private index, and its version is bounded.
    """
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("rambo.")]
    kernels: set[Any] = {item for module in modules for item in vars(module).values() if isinstance(item, Dispatcher)}
    for kernel in kernels:
        if kernel.signatures or kernel.stats.cache_path is None:
            continue
        with contextlib.suppress(OSError):
            cache = kernel._cache
            for key in cache._cache_file._load_index():
                if key == cache._index_key(key[0], kernel.targetctx.codegen()):  # made for this processor
                    kernel.compile(key[0])


class CompileWatch(event.Listener):  # type: ignore[misc]
    """Listens while it is entered. Says so on standard error, once a process, when a kernel is not in the cache."""

    _KINDS = ("numba:compiler_lock", "numba:compile")  # the lock is also held while the cache is read
    _announced: ClassVar[bool] = False

    def __init__(self) -> None:
        self.seconds = 0.0
        self._depth, self._began = 0, 0.0

    def clock(self) -> float:
        """Wall time that stands still while kernels are compiled or read."""
        return perf_counter() - self.seconds

    @property
    def busy(self) -> bool:
        return self._depth > 0

    def on_start(self, numba_event: Any) -> None:
        if not self._depth:
            self._began = perf_counter()
        self._depth += 1
        if numba_event.kind == "numba:compile" and not CompileWatch._announced:
            CompileWatch._announced = True
            print(MESSAGE, file=sys.stderr, flush=True)

    def on_end(self, numba_event: Any) -> None:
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
