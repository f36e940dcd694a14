"""Processes on this machine that play trials one after another. One that crashes, hangs or grows is replaced."""

import contextlib
import itertools
import math
import os
import signal
import threading
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from loky import cpu_count
from loky.backend import get_context

from rambo.batches.plan import Job
from rambo.batches.serve import GROWN, STEPPING, serve
from rambo.batches.threads import ONE_THREAD
from rambo.recording.trial import SavedTrial

GROWTH_MB = 96.0  # PyBullet never frees some of each mesh, so a worker that has grown by this is replaced
_STARTUP_TIMEOUT_S = 600.0  # for starting and for compiling, unless the timeout is longer
_STARTING = threading.Lock()  # a process must not inherit the pipe of one that starts at the same moment


class Worker:
    """For one thread at a time; any thread may `close` it."""

    def __init__(self) -> None:
        self._running: tuple[Any, Connection] | None = None
        self._closed = False

    def play(self, job: Job, assets: Path, timeout_s: float) -> SavedTrial:
        """A trial that takes no step for `timeout_s` has hung. That, like a crash, is an error of this trial."""
        if self._running and not self._running[0].is_alive():
            self._discard()
        wait_s = timeout_s if self._running else max(timeout_s, _STARTUP_TIMEOUT_S)
        process, pipe = self._running or self._start()
        grown = False
        try:
            pipe.send((job, assets))
            while _has_message(pipe, wait_s):
                if isinstance(message := pipe.recv(), SavedTrial):
                    if grown:
                        self._discard()
                    return message
                grown = message == GROWN
                wait_s = timeout_s if message == STEPPING else max(timeout_s, _STARTUP_TIMEOUT_S)
            fault = f"the worker hung: it took no step for {wait_s:g} s"
        except (EOFError, OSError):
            process.join(5)
            fault = f"the worker crashed: {_exit_reason(process.exitcode)}"
        self._discard()
        return job.failed(fault)

    def close(self) -> None:
        with _STARTING:
            self._closed, running = True, self._running
        if running:
            _kill(running[0])

    def _start(self) -> tuple[Any, Connection]:
        with _STARTING:
            if self._closed:
                raise RuntimeError("the worker is closed")
            ours, theirs = Pipe()
            process = get_context("loky").Process(
                target=serve, args=(theirs, os.getpid(), GROWTH_MB), env=ONE_THREAD, daemon=True
            )
            with theirs:
                process.start()
            self._running = process, ours
            return self._running

    def _discard(self) -> None:
        if self._running:
            (process, pipe), self._running = self._running, None
            _kill(process)
            pipe.close()


class Workers:
    """A pool that grows to one worker for each thread that calls it at the same time."""

    def __init__(self) -> None:
        self._all: list[Worker] = []
        self._idle: list[Worker] = []
        self._lock, self._closed = threading.Lock(), False

    def play(self, job: Job, assets: Path, timeout_s: float) -> SavedTrial:
        with self._lock:
            if self._closed:
                raise RuntimeError("the workers are closed")
            if not self._idle:
                self._all.append(Worker())
            worker = self._idle.pop() if self._idle else self._all[-1]
        try:
            return worker.play(job, assets, timeout_s)
        finally:
            self._idle.append(worker)

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for worker in self._all:
            worker.close()


def _has_message(pipe: Connection, within_s: float) -> bool:
    """Waits in slices, so that the time for which the whole batch is suspended counts as one."""
    slices = math.ceil(within_s)
    return any(pipe.poll(within_s / slices) for _ in range(slices))


def _kill(process: Any) -> None:
    if process.is_alive():
        with contextlib.suppress(OSError):
            os.kill(process.pid, getattr(signal, "SIGKILL", signal.SIGTERM))
    process.join(5)


def _exit_reason(code: int | None) -> str:
    return f"signal {-code}, {signal.strsignal(-code)}" if code and code < 0 else f"exit status {code}"


def play_here(jobs: Iterator[Job], assets: Path, count: int | None, timeout_s: float) -> Generator[SavedTrial]:
    """Each record as it comes. The threads only wait, one for each worker's process."""
    count = count or cpu_count()
    workers, threads = Workers(), ThreadPoolExecutor(count)
    pending: set[Future[SavedTrial]] = set()
    try:
        while True:
            for job in itertools.islice(jobs, 2 * count - len(pending)):
                pending.add(threads.submit(workers.play, job, assets, timeout_s))
            if not pending:
                return
            done, pending = wait(pending, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in done)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        workers.close()
        threads.shutdown()
