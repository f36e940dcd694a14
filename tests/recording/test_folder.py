"""`sample/` is a run as format 1 was first written. It is never made again: every later version must read it."""

import csv
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

import rambo
from rambo.cli.export import export
from rambo.errors import InputError
from rambo.export.csv import write_states
from rambo.recording.digests import files_in
from rambo.recording.folder import RunWriter, read_run
from rambo.recording.replay import open_replay
from rambo.runner.agents import choose_agent
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from tests.scripted import Script, scene_with

SAMPLE = Path(__file__).with_name("sample")


def claim(out, force=False):
    return RunWriter(out, "a/name", lambda folder: (folder / "scenario.yaml").write_text("seed: 1"), force)


@pytest.fixture(scope="module")
def three_chunks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    with closing(claim(folder)) as writer:
        play(scene_with({"time_limit_s": 11, "camera.rate_hz": 1}), Script(), writer)
    return folder


@pytest.fixture
def run(three_chunks, tmp_path):
    return shutil.copytree(three_chunks, tmp_path / "run")


def test_the_sample_of_format_1_reads_and_exports(tmp_path):
    recording = read_run(SAMPLE)
    assert (recording.result.sim_time_s, recording.result.privileged) == (0.25, True)
    assert load_scene(SAMPLE / "scenario.yaml").task.diodes == recording.result.diodes
    assert choose_agent(SAMPLE / "agent.yaml").privileged
    export(SAMPLE, tmp_path / "states.csv")
    header, *rows = csv.reader((tmp_path / "states.csv").read_text().splitlines())
    assert ",".join(header) == (
        "t_s,q1_rad,q2_rad,q3_rad,q4_rad,q5_rad,q6_rad,laser_on,"
        "true_x_m,true_y_m,true_z_m,true_qx,true_qy,true_qz,true_qw,"
        "est_x_m,est_y_m,est_z_m,est_qx,est_qy,est_qz,est_qw,"
        "latched,base_x_m,base_y_m,base_z_m,base_qx,base_qy,base_qz,base_qw"
    )
    assert (len(rows), rows[1][0], rows[0][7], rows[0][15:22]) == (61, "0.004166667", "0", [""] * 7)
    last = np.array(rows[-1], float)
    np.testing.assert_allclose(last[15:22], last[8:15], atol=1e-3)
    assert last[22:].tolist() == [0, 0, 0, 0, 0, 0, 0, 1]


def test_a_killed_run_reads_up_to_its_last_chunk(run):
    (run / "result.json").unlink()
    (run / "log/000002.npz").rename(run / "log/.000002.npz.part")
    recording = read_run(run)
    assert recording.result is None
    assert len(recording.log.steps.t_s) == 2400


def flip_a_byte(file):
    data = bytearray(file.read_bytes())
    data[5000] ^= 1
    file.write_bytes(data)


def cut_short(file):
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])


def with_column(values):
    return lambda file: np.savez(file, **dict(np.load(file)) | {"steps.q": values})


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("log/000001.npz", flip_a_byte),
        ("log/000001.npz", cut_short),
        ("log/000001.npz", lambda file: file.write_bytes(b"")),
        ("log/000001.npz", lambda file: np.savez(file, other=[1])),
        ("log/000001.npz", with_column(np.zeros((3, 6)))),
        ("log/000001.npz", with_column(np.array([print] * 1200))),
        ("log/000001.npz", Path.unlink),
        ("log/000002.npz", Path.unlink),
        ("result.json", cut_short),
        ("result.json", lambda file: file.write_text("{}")),
        ("run.json", cut_short),
        ("run.json", lambda file: file.write_text('{"format": 2}')),
    ],
)
def test_damage_names_the_file(run, name, damage):
    damage(run / name)
    with pytest.raises(InputError) as caught:
        read_run(run)
    assert caught.value.file == run / name


def test_a_run_is_replaced_only_by_force_which_spares_other_files(run):
    (run / "assets").mkdir()
    mine = {"notes.txt", "assets/part.stl", "log/notes.txt", "log/1-best.npz", "frame-notes.html"}
    for name in mine:
        (run / name).write_text("mine")
    with pytest.raises(InputError, match="--force"):
        claim(run)
    assert read_run(run).result.sim_time_s == 11
    claim(run, force=True).close()
    assert set(files_in(run)) == mine | {".run-lock", "run.json", "scenario.yaml"}


def test_force_removes_the_assets_of_the_earlier_run_and_overwrites_no_other(tmp_path):
    def with_asset(name):
        def write(folder):
            (folder / "assets").mkdir()
            (folder / "assets" / name).write_text("the run's")

        return RunWriter(tmp_path, "", write, force=True).close()

    with_asset("target.obj")
    (tmp_path / "assets/target.stl").write_text("mine")
    with pytest.raises(InputError, match=r"target\.stl: is not the earlier run's"):
        with_asset("target.stl")
    assert files_in(tmp_path / "assets") == ["target.obj", "target.stl"]
    with_asset("target.ply")
    assert files_in(tmp_path / "assets") == ["target.ply", "target.stl"]
    assert (tmp_path / "assets/target.stl").read_text() == "mine"


def test_force_does_not_take_over_a_run_that_is_still_going(tmp_path):
    def meddle(*_):
        with pytest.raises(InputError, match="another run is running here"):
            claim(tmp_path, force=True)

    result = rambo.run("tumble", overrides={"time_limit_s": 0.02}, out=tmp_path, watcher=meddle)
    assert read_run(tmp_path).result == result
    claim(tmp_path, force=True).close()


@pytest.mark.parametrize("name", ["scenario.yaml", "assets/target.obj"])
def test_a_run_whose_inputs_were_edited_is_not_replayed_but_one_saved_again_is(tmp_path, name):
    rambo.run("tumble", overrides={"time_limit_s": 0.02}, out=tmp_path)
    text = (tmp_path / name).read_text()
    (tmp_path / name).write_text(text + "# a note\n" * name.endswith("yaml"), newline="\r\n")
    assert open_replay(tmp_path).end_s > 0
    (tmp_path / name).write_text(text.replace("0.1", "0.2", 1))
    with pytest.raises(InputError, match="was changed after the run") as caught:
        open_replay(tmp_path)
    assert caught.value.file == tmp_path / name


@pytest.mark.parametrize("name", ["scenario.yaml", "result.json", "log/000000.npz", "link.csv"])
def test_an_export_never_overwrites_a_part_of_a_run(run, name):
    (run / "link.csv").symlink_to("run.json")
    before = (run / name).read_bytes()
    with pytest.raises(InputError, match="is part of a run"):
        write_states(read_run(SAMPLE).log.steps, run / name)
    assert (run / name).read_bytes() == before


def test_a_full_disk_leaves_the_earlier_export_or_none(tmp_path):
    resource, steps = pytest.importorskip("resource"), read_run(SAMPLE).log.steps
    (tmp_path / "old.csv").write_text("earlier")
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, usual[1]))
    try:
        for name in ("old.csv", "new.csv"):
            with pytest.raises(InputError, match="cannot write here"):
                write_states(steps, tmp_path / name)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"old.csv": "earlier"}


def test_force_never_touches_another_kind_of_folder(tmp_path):
    for name in ("scenario.yaml", "run.json", "result.json"):
        (tmp_path / name).write_text("{}")
    with pytest.raises(InputError, match="not a run folder"):
        claim(tmp_path, force=True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["{}"] * 3


@pytest.mark.parametrize("out", ["file", "file/run"])
def test_an_unwritable_place_is_found_at_once(tmp_path, out):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=r"is a file|cannot write"):
        claim(tmp_path / out)


def test_runs_that_start_at_once_never_share_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with ThreadPoolExecutor(8) as pool:
        unnamed = {writer.path for writer in pool.map(claim, [None] * 8)}
        errors = [future.exception() for future in [pool.submit(claim, Path("same")) for _ in range(8)]]
    assert unnamed == set(Path("runs").iterdir())
    assert len(unnamed) == 8
    assert sum(isinstance(error, InputError) for error in errors) == 7


def test_a_log_opens_beside_a_stray_copy_and_as_an_older_numpy_stored_it(three_chunks, run):
    for file in (run / "log").glob("*.npz"):
        with zipfile.ZipFile(file, "a") as archive, archive.open("allow_pickle.npy", "w") as member:
            np.save(member, False)
    shutil.copy(run / "log/000001.npz", run / "log/000001 (copy).npz")
    assert (read_run(run).log.steps.q == read_run(three_chunks).log.steps.q).all()
