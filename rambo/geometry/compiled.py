"""How inner loops are compiled and cached.

Kernels are scalar loops over arrays and the tuples of `vec3` and `mat3`. Array expressions and `numpy.linalg`
inside a kernel each cost up to a second of compiling, so they stay in the Python that calls it.
"""

import contextlib
import hashlib
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

# No `fastmath`: kernels share whichever copy of a subroutine was loaded first, and if the copies could round
# differently, a run's last digits would depend on what was in the cache.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile on the first call, and keep the machine code on disk wherever there is a place to write it."""
    dispatcher = numba.njit(**_OPTIONS)(function)
    with contextlib.suppress(RuntimeError):  # nowhere to write: compile in each process
        dispatcher._cache = _cache_of(function)
    return cast(F, dispatcher)


def subroutine(function: F) -> F:
    """Compiled when a kernel calls it, and plain Python otherwise.

    It is inlined, since a call would copy every field of a named tuple. It counts no references either, so it can
    neither allocate, copy slices nor return an array.
    """
    return cast(F, register_jitable(**_OPTIONS, _nrt=False, forceinline=True)(function))


class _Index(IndexDataCacheFile):  # type: ignore[misc]
    def _load_index(self) -> Any:
        """Numba unpickles the argument types before it reads the stamp, and one may since have been renamed."""
        try:
            return super()._load_index()
        except (AttributeError, ImportError):
            return {}


def _cache_of(function: Callable[..., Any]) -> Any:
    """Numba's cache, made to go stale when the text of a file that the kernel draws on changes, and only then."""
    cache = FunctionCache(function)
    sources = (_source_of(name) for name in sorted(_drawn_on(function.__module__, set())))
    stamp = hashlib.sha256("".join(sources).encode()).hexdigest()
    cache._cache_file = _Index(cache._cache_path, cache._impl.filename_base, stamp)
    return cache


def _source_of(module: str) -> str:
    return Path(sys.modules[module].__file__ or "").read_text(encoding="utf-8")


def _drawn_on(module: str, seen: set[str]) -> set[str]:
    """The module, and those of its package from which it imports, at any remove.

    The source is read because a constant, which numba builds into the code, does not say where it came from.
    """
    seen.add(module)
    package = module.partition(".")[0]
    for origin, names in re.findall(
        rf"^from ({package}\b[\w.]*) import (\([^)]*|.*)", _source_of(module), re.MULTILINE
    ):
        for candidate in (origin, *(f"{origin}.{name}" for name in re.findall(r"\w+", names))):
            if candidate in sys.modules and candidate not in seen:
                _drawn_on(candidate, seen)
    return seen
