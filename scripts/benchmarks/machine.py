"""The machine: holding the benchmark to one core of it, and saying what it is."""

import contextlib
import os
import platform
from importlib.metadata import version
from pathlib import Path

from rambo.batches.threads import ONE_THREAD


def use_one_core() -> bool:
    """Call before numpy loads. Child processes inherit it. False where the system cannot pin a process."""
    os.environ.update(ONE_THREAD)
    with contextlib.suppress(AttributeError, OSError):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
        return True
    return False


def description(pinned: bool) -> str:
    cores = f"pinned to one of {os.cpu_count()} cores" if pinned else "one thread, not pinned"
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "numba", "pybullet"))
    return (
        f"{_processor()}, {cores}; {platform.system()} {platform.machine()}; Python {platform.python_version()}, "
        f"{libraries}. Load average at the start: {os.getloadavg()[0]:.1f}."
    )


def _processor() -> str:
    with contextlib.suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
