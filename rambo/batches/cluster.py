"""Jobs on a Dask cluster, whose workers need the same rambo and no disk in common with the caller.

A Dask worker plays each job in a process of its own, as a local batch does, so that a crash or a hang there costs
one trial and leaves the cluster as it was.
"""

import contextlib
import itertools
import logging
import multiprocessing
import threading
import time
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

from rambo.batches.plan import Job, code_digest
from rambo.batches.worker import Workers
from rambo.errors import InputError
from rambo.recording.batch_folder import write_assets
from rambo.recording.trial import SavedTrial

OPTION = "--cluster"
CONNECT_S, NO_WORKERS_S, _POLL_S = 10, 60, 1
_RESUME = "the same command goes on from the trials that are saved"
_WORKERS, _WRITING = Workers(), threading.Lock()  # in a Dask worker


@contextlib.contextmanager
def connect(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("needs Dask; install rambo with its extra `cluster`", OPTION) from None
    if not address.strip():  # Dask would look for a scheduler of its own
        raise InputError("expected a scheduler's address, like tcp://127.0.0.1:8786", OPTION)
    try:
        client = Client(address, timeout=CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}", OPTION) from None
    try:
        yield client
    finally:
        log = logging.getLogger("distributed.client")  # it logs a traceback when closed while it seeks its scheduler
        was_disabled, log.disabled = log.disabled, True
        client.close()
        log.disabled = was_disabled


def play_on(
    client: Any, jobs: Iterator[Job], assets: Mapping[str, bytes], code: str, count: int | None, timeout_s: float
) -> Generator[SavedTrial]:
    """Each record as it comes. Workers may join and leave; `count` caps the trials in flight."""
    from distributed import KilledWorker

    any_done = threading.Event()

    def submit(job: Job) -> Any:
        files = {name: assets[name] for name in job.asset_names}
        future = client.submit(_play, job, files, code, timeout_s, pure=False)
        future.add_done_callback(lambda _: any_done.set())
        return future

    pending: dict[Any, Job] = {}
    had_workers_s = time.monotonic()
    try:
        while True:
            threads = sum(client.nthreads().values())
            had_workers_s = time.monotonic() if threads else had_workers_s
            if time.monotonic() - had_workers_s > NO_WORKERS_S:
                raise InputError(f"the scheduler has had no worker for {NO_WORKERS_S} s; {_RESUME}", OPTION)
            free = (count or 2 * max(threads, 1)) - len(pending)
            pending |= {submit(job): job for job in itertools.islice(jobs, max(free, 0))}
            if not pending:
                return
            any_done.wait(_POLL_S)
            any_done.clear()
            for future in [future for future in pending if future.done()]:
                job = pending.pop(future)
                try:
                    yield future.result()
                except KilledWorker:  # Dask has tried it on others
                    yield job.failed("the worker crashed: each Dask worker that took this trial died")
    except (OSError, CancelledError) as error:
        raise InputError(f"lost the scheduler; once it is back, {_RESUME}", OPTION) from error
    except (ImportError, RuntimeError) as error:  # the latter from a scheduler that cannot unpack a job
        cause = f"the cluster cannot take the trials; its scheduler and workers each need this rambo: {error}"
        raise InputError(cause, OPTION) from error


def _play(job: Job, files: Mapping[str, bytes], code: str, timeout_s: float) -> SavedTrial:
    """Runs in a thread of a Dask worker."""
    from distributed import get_worker

    here = get_worker()
    if code != _CODE or code != code_digest():
        raise InputError(f"the worker at {here.address} has another version of rambo; match it, and restart it", OPTION)
    assets = Path(here.local_directory, "rambo-assets")
    with _WRITING:
        write_assets(assets, files)
    # Dask's nanny makes its worker a daemon, which may start no process. Ours end with their parent by themselves.
    multiprocessing.current_process().daemon = False
    return _WORKERS.play(job, assets, timeout_s)


_CODE = code_digest()  # as this process loaded it
