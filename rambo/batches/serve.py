"""What runs inside a worker's process: jobs in, heartbeats and records out."""

import contextlib
import os
import signal
import sys
import threading
import time
import traceback
from multiprocessing.connection import Connection

STEPPING, COMPILING, GROWN = "stepping", "compiling", "grown"
_BEAT_S = 0.25


def serve(pipe: Connection, parent: int, growth_mb: float) -> None:
    """Asks to be replaced once its memory has grown that much since its first trial."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process, and the caller decides
    os.dup2(2, 1)  # the caller's standard output may be meant for JSON alone
    threading.Thread(target=_exit_with_parent, args=(parent,), daemon=True).start()
    with contextlib.suppress(EOFError, ConnectionError, KeyboardInterrupt):
        _play_jobs(pipe, growth_mb)


def _play_jobs(pipe: Connection, growth_mb: float) -> None:
    from rambo.batches.measure import measure
    from rambo.runner.compiling import CompileWatch
    from rambo.runner.plugins.plugin import PluginError
    from rambo.scenario.scene import Resolver

    class Heartbeat(CompileWatch):
        """Tells the caller that steps are being taken, or that a long silence is to be expected."""

        due_s = 0.0

        def beat(self, *_: object) -> None:
            if (now_s := time.monotonic()) >= self.due_s:
                pipe.send(STEPPING)
                self.due_s = now_s + _BEAT_S

        def on_start(self, happening: object) -> None:
            if not self.busy:
                pipe.send(COMPILING)
                self.due_s = 0.0
            super().on_start(happening)

    resolver, first_mb = Resolver(), 0.0
    with Heartbeat() as heartbeat:
        while True:
            job, assets = pipe.recv()
            try:
                record = job.saved(measure(job, assets, resolver, heartbeat.beat))
            except Exception as error:
                message = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"[:300]
                record = job.failed(" ".join(message.split()), traceback.format_exc())
            first_mb = first_mb or _peak_memory_mb()
            if _peak_memory_mb() > first_mb + growth_mb:
                pipe.send(GROWN)
            pipe.send(record)


def _peak_memory_mb() -> float:
    if sys.platform == "win32":
        return 0.0
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)


def _exit_with_parent(parent: int) -> None:
    """A caller that is killed outright leaves no worker behind."""
    while os.getppid() == parent:
        time.sleep(_BEAT_S)
    os._exit(1)
