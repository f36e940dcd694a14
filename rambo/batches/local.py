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
    count, workers = count or cpu_count(), Workers()

    def play(job: Job) -> SavedTrial:
        with workers.lend() as worker:
            return worker.play(job, assets, timeout_s)

    threads = ThreadPoolExecutor(count)
    pending: set[Future[SavedTrial]] = set()
    try:
        while True:
            pending |= {threads.submit(play, job) for job in itertools.islice(jobs, 2 * count - len(pending))}
            if not pending:
                return
            done, pending = wait(pending, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in done)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        workers.close()
        threads.shutdown()
