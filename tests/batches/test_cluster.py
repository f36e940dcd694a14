"""Against a real scheduler and two workers, on loopback."""

import contextlib
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from distributed import Client

import rambo
from rambo.batches.cluster import play_on
from rambo.batches.plan import BatchPlan

ROOT = Path(__file__).parents[2]
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """The scheduler's address, the workers, and the folder in which they work."""
    folder, started = tmp_path_factory.mktemp("cluster"), []

    def dask(*words):
        command = [sys.executable, "-m", "dask", *words, *LOOPBACK, "--scheduler-file", "scheduler.json"]
        environment = os.environ | {"PYTHONPATH": str(ROOT), "DASK_TEMPORARY_DIRECTORY": str(folder)}
        started.append(subprocess.Popen(command, cwd=folder, env=environment, start_new_session=True))

    try:
        dask("scheduler", "--port", "0")
        for _ in range(2):
            dask("worker", "--nthreads", "1")
        for _ in range(600):
            with contextlib.suppress(OSError, ValueError):
                address = json.loads((folder / "scheduler.json").read_text())["address"]
                break
            time.sleep(0.1)
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
            yield client, started[1:], folder
    finally:
        for process in started:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def test_a_worker_with_other_code_is_refused(cluster, study):
    plan = BatchPlan(study, 1, None, (), {})
    with pytest.raises(rambo.InputError, match="another version of rambo"):
        next(play_on(cluster[0], iter([plan.job(0)]), plan.assets, "other", None, 60))


def test_plug_ins_travel_to_the_workers(cluster, study, tmp_path):
    mine = shutil.copytree(ROOT / "scripts/examples", tmp_path / "mine")
    summary = rambo.batch(
        study,
        trials=1,
        agents=mine / "steady_predictor.yaml",
        renderer=f"{mine}/painter_renderer.py:Painter",
        cluster=cluster[0].scheduler.address,
        out=tmp_path / "out",
        watcher=lambda _: shutil.rmtree(mine, ignore_errors=True),
    )
    assert (summary.trials, summary.causes["error"], summary.agents) == (1, 0, ["steady_predictor"])
    assert summary.renderer == "painter_renderer:Painter"


def test_a_cluster_gives_the_same_rows_though_it_loses_a_worker(cluster, study, whole, table, tmp_path):
    client, workers, folder = cluster

    def meddle(now):
        if now.done == 0:  # the workers must not need the caller's copies
            (tmp_path / "assets").rename(tmp_path / "hidden")
        if now.done == 3:
            os.killpg(workers[0].pid, signal.SIGKILL)

    rambo.batch(study, cluster=client.scheduler.address, out=tmp_path, watcher=meddle)
    assert table(tmp_path) == table(whole)
    copies = [file.read_bytes() for file in folder.rglob("*.obj")]
    assert copies == [study.with_name("part.obj").read_bytes()] * 2


def test_a_scheduler_that_is_not_there_is_bad_input(study, tmp_path, monkeypatch):
    monkeypatch.setattr("rambo.batches.cluster.CONNECT_S", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(rambo.InputError, match="cannot reach a Dask scheduler"):
            rambo.batch(study, cluster=f"tcp://127.0.0.1:{closed.getsockname()[1]}", out=tmp_path / "out")
    assert not (tmp_path / "out").exists()
