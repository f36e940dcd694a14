"""Jobs on this machine's cores."""

import itertools
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path

from loky import cpu_count

from rambo.batches.plan import Job
from rambo.batches.worker import Workers
from rambo.recording.trial import SavedTrial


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
