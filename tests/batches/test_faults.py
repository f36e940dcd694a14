"""Whatever is killed, stopped or full, no trial is lost."""

import multiprocessing
import os
import resource
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

import rambo
from rambo.batches.plan import BatchPlan
from rambo.batches.worker import Worker, play_here
from rambo.recording.batch_folder import read_batch

ROOT = Path(__file__).parents[2]


def start(study, out, **options):
    command = [sys.executable, "-m", "rambo", "batch", study, "--out", out, "--jobs", "1"]
    return subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, start_new_session=True, **options)


def wait_for_a_trial(process):
    assert any("success" in line for line in process.stderr)


def test_a_batch_that_is_killed_interrupted_and_out_of_disk_ends_with_the_same_table(study, whole, table, tmp_path):
    room = int(1.5 * len((whole / "trials.jsonl").read_bytes()) / 6)
    (tmp_path / ".lock").touch()
    (tmp_path / "assets").symlink_to(whole / "assets")  # so that the journal is what meets the limit
    with start(study, tmp_path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))) as full:
        assert "trials.jsonl: cannot write here" in full.stderr.read()
    assert (full.returncode, len(table(tmp_path)), (tmp_path / "trials.jsonl").stat().st_size) == (2, 1, room)

    with start(study, tmp_path) as killed:
        wait_for_a_trial(killed)
        killed.kill()
        killed.stderr.read()  # ends once the workers have gone too
    assert 2 <= len(table(tmp_path)) < 6

    with start(study, tmp_path) as interrupted:
        wait_for_a_trial(interrupted)
        os.killpg(interrupted.pid, signal.SIGINT)
        assert "Traceback" not in interrupted.stderr.read()
    assert interrupted.returncode == 130

    saved = (tmp_path / "trials.jsonl").read_bytes()
    rambo.batch(study, jobs=1, out=tmp_path)
    assert (tmp_path / "trials.jsonl").read_bytes().startswith(saved)
    assert (tmp_path / "trials.jsonl").read_bytes().count(b"\n") == 6
    assert table(tmp_path) == table(whole)


def test_a_worker_that_crashes_or_hangs_costs_one_trial(study, whole, table, tmp_path):
    others = set(psutil.Process().children())

    def meddle(now):
        number = {1: signal.SIGKILL, 3: signal.SIGSTOP}.get(now.done)
        for child in set(psutil.Process().children()) - others if number else ():
            if "popen_loky" in " ".join(child.cmdline()):
                used_s = child.cpu_times().user
                while child.cpu_times().user < used_s + 0.02:  # until it is well into its next trial
                    pass
                child.send_signal(number)

    summary = rambo.batch(study, jobs=1, out=tmp_path, timeout_s=3, watcher=meddle)
    assert (summary.trials, summary.causes["error"]) == (6, 2)
    lost = [row["detail"] for row, expected in zip(table(tmp_path), table(whole), strict=True) if row != expected]
    assert [detail.partition(":")[0] for detail in lost] == ["the worker crashed", "the worker hung"]
    assert rambo.batch(study, out=tmp_path).causes["error"] == 2
    rambo.batch(study, jobs=1, out=tmp_path, retry_errors=True)
    assert table(tmp_path) == table(whole)


def test_an_exception_is_that_trials_error_and_keeps_its_traceback(study, whole):
    plan = BatchPlan(study, 2, None, (), {})
    broken = plan.job(0)
    broken.inputs.scenario["target"]["mesh"] = "gone.obj"
    first, second = sorted(play_here(iter([broken, plan.job(1)]), whole / "assets", 1, 60), key=lambda x: x.index)
    assert (first.findings.cause, "gone.obj" in first.findings.detail, "Traceback" in first.traceback) == (
        "error",
        True,
        True,
    )
    assert second.findings.detail == read_batch(whole).trials[1].findings.detail


def test_a_worker_that_has_grown_is_replaced_after_its_trial(study, whole, monkeypatch):
    monkeypatch.setattr("rambo.batches.worker.GROWTH_MB", -1)
    others, worker = set(multiprocessing.active_children()), Worker()
    record = worker.play(BatchPlan(study, 1, None, (), {}).job(0), whole / "assets", 60)
    assert record.findings.detail == read_batch(whole).trials[0].findings.detail
    assert set(multiprocessing.active_children()) <= others


def test_a_damaged_record_is_named(study, copy):
    lines = (copy / "trials.jsonl").read_bytes().splitlines(keepends=True)
    (copy / "trials.jsonl").write_bytes(b"".join([lines[0], lines[1][50:], *lines[2:]]))
    with pytest.raises(rambo.InputError, match=r"trials\.jsonl:2: damaged"):
        rambo.batch(study, out=copy)
