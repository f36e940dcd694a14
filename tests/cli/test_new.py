import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import trimesh
from typer.testing import CliRunner

from rambo.cli.main import app
from rambo.interface import Polyhedron, Pose
from rambo.kinematics.forward import camera_pose
from rambo.runner.episode import Episode
from rambo.scenario.bundled import arms
from rambo.scenario.scene import load_scene
from rambo.tools.scaffold.lenses import sites_on

DATA = Path(__file__).parents[1] / "data"


def new(*words):
    return CliRunner().invoke(app, ["new", *map(str, words)])


def boxes(*bounds):
    return trimesh.util.concatenate([trimesh.creation.box(bounds=np.reshape(each, (2, 3))) for each in bounds])


def test_a_small_concave_part_far_from_its_origin_is_won(tmp_path):
    part = boxes([0, 0, 0, 40, 24, 6], [0, 2, 3, 8, 20, 28]).apply_translation([900, -400, 50])
    part.export(file := tmp_path / "Prüf #1: part.STL", "stl")
    result = new(tmp_path / "made", "--mesh", file, "--units", "MM", "--tries", 1)
    assert (result.exit_code, result.stderr.count("Rehearsal: every diode is lit")) == (0, 1)
    file.unlink()
    scene = load_scene(tmp_path / "made/scenario.yaml")
    assert len(scene.diodes) == 4
    assert scene.scenario.target.motion.center_of_mass_m == pytest.approx(part.center_mass / 1000)
    assert len((tmp_path / "made/scenario.yaml").read_text(encoding="utf-8").splitlines()) < 40


def test_a_users_arm_travels_with_the_scenario_and_starts_clear_with_a_large_part_in_view(tmp_path):
    arm = shutil.copy(DATA / "arms/offset_wrist.urdf", tmp_path)
    assert new(tmp_path / "a", "--mesh", DATA / "arms/large_satellite.obj", "--arm", arm, "--tries", 0).exit_code == 0
    Path(arm).unlink()
    scene = load_scene((tmp_path / "a").rename(tmp_path / "b") / "scenario.yaml")
    with Episode(scene) as episode:
        X_CB = camera_pose(scene.arm, episode.reset().q).inverse() @ episode.world.target.X_WB
        assert episode.ending is None
    pixels = scene.pinhole.project(X_CB.apply(scene.mesh.vertices))
    assert ((pixels > 0) & (pixels < scene.pinhole[:2])).all(1).mean() > 0.9
    motion = scene.scenario.target.motion
    height = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(np.array(motion.center_of_mass_m))[2]
    assert height > np.linalg.norm(scene.mesh.vertices - motion.center_of_mass_m, axis=1).max()


def test_no_diode_goes_under_a_roof_or_inside_another_shell():
    """A table with a block sunk into half of its top, and a slab over the other half."""
    shape = boxes([0, 0, 0, 0.4, 0.2, 0.02], [0, 0, 0.01, 0.2, 0.2, 0.08], [0.19, 0, 0.06, 0.4, 0.2, 0.07])
    sites = sites_on(Polyhedron(np.array(shape.vertices), np.array(shape.faces)))
    heights = {tuple(site.axis_B.round()): site.p_BD[2] for site in sites}
    assert heights[0, 0, 1] > 0.069
    assert heights[0, 0, -1] == pytest.approx(0)
    for site in sites:
        assert trimesh.proximity.closest_point_naive(shape, [site.p_BD + 0.004 * site.axis_B])[1] == pytest.approx(
            0.004
        )


def test_drafts_are_rehearsed_until_one_is_won_and_else_the_best_is_kept(tmp_path, monkeypatch):
    drafts, lit = [], iter([None, 2, 1])

    def rehearse(scene):
        drafts.append(scene.scenario.target.motion.spin_deg_s)
        return (count := next(lit)) and SimpleNamespace(success=False, lit_at_s=[0] * count, detail="out of time")

    monkeypatch.setattr("rambo.tools.scaffold.rehearsal._rehearse", rehearse)
    mesh = shutil.copy(DATA / "meshes/clean.obj", tmp_path)  # the part may be in the folder already
    assert "won no rehearsal" in new(tmp_path, "--mesh", mesh, "--tries", 3).stderr
    assert len(set(drafts)) == 3
    assert load_scene(tmp_path / "scenario.yaml").scenario.target.motion.spin_deg_s == drafts[1]


@pytest.mark.parametrize("name", ["scenario.yaml", "clean.obj"])
def test_nothing_is_overwritten(tmp_path, name):
    (tmp_path / name).write_text("mine")
    result = new(tmp_path, "--mesh", DATA / "meshes/clean.obj")
    assert (result.exit_code, [file.read_text() for file in tmp_path.iterdir()]) == (2, ["mine"])
    assert name in result.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([DATA / "meshes/millimetres.stl"], "add --units mm"),
        (["nut.stl"], "if that is right, add --units m"),
        ([DATA / "meshes/clean.obj", "--units", "mm"], "add --units m"),
        (["nut.stl", "--units", "metres"], "choose from m, cm"),
        (["bolt.stl"], "no file bolt.stl"),
        ([DATA / "meshes/clean.obj", "--arm", "ur10"], "unknown arm"),
    ],
)
def test_refusals_leave_nothing_behind(tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    boxes([0, 0, 0, 19, 12, 8]).export("nut.stl")
    result = new("made", "--mesh", *words)
    assert (result.exit_code, Path("made").exists()) == (2, False)
    assert cause.lower() in result.stderr.lower()


def test_a_catch_is_drafted_on_something_thin_or_else_said_to_be_in_the_air(tmp_path):
    for name, part in {
        "tab": boxes([0, 0, 0, 200, 160, 120], [190, 40, 50, 300, 110, 58]),
        "block": boxes([0, 0, 0, 200, 160, 120]),
    }.items():
        part.export(file := tmp_path / f"{name}.stl")
        assert new(tmp_path / name, "--mesh", file, "--units", "mm", "--task", "capture", "--tries", 0).exit_code == 0
        grip_B = load_scene(tmp_path / name / "scenario.yaml").task.capture.handle.X_BL.apply(np.array([0, 0, 0.1]))
        assert (grip_B[0] > 0.21 and 0.05 <= grip_B[2] <= 0.058) == (name == "tab")
        assert ("in the air" in (tmp_path / name / "scenario.yaml").read_text()) == (name == "block")


def test_a_wrist_that_cannot_point_straight_out_still_gets_a_station(tmp_path, caplog):
    files = DATA / "field/new-refuses-panda"
    result = new(tmp_path, "--mesh", files / "part.stl", "--arm", files / "a.urdf")
    assert (caplog.text.count("link_mass_kg"), result.stderr.count("Rehearsal: every diode is lit")) == (1, 1)
    assert load_scene(tmp_path / "scenario.yaml").warnings() == []


def test_a_part_with_no_flat_face_gets_its_diodes_on_its_curves():
    egg = trimesh.creation.icosphere(4).apply_scale([0.1, 0.15, 0.2])
    sites = sites_on(Polyhedron(np.array(egg.vertices), np.array(egg.faces)))
    assert len(sites) >= 4
    for site in sites:
        normal = site.p_BD / np.square([0.1, 0.15, 0.2])
        assert site.axis_B @ normal / np.linalg.norm(normal) > 0.995
        assert site.margin_m > 0.02


def test_a_part_that_is_too_large_is_told_a_size_that_works(tmp_path):
    boxes([0, 0, 0, 13, 6, 4], [0, 1, 3, 3, 5, 9]).export(file := tmp_path / "large.stl")
    refused = new(tmp_path / "made", "--mesh", file, "--units", "m")
    size = refused.stderr.partition("--size-m ")[2].split()[0]
    assert (refused.exit_code, (tmp_path / "made").exists()) == (2, False)
    assert new(tmp_path / "made", "--mesh", file, "--size-m", size, "--tries", 0).exit_code == 0
    assert np.ptp(load_scene(tmp_path / "made/scenario.yaml").mesh.vertices, axis=0).max() == pytest.approx(float(size))


def test_a_slow_arm_is_given_a_slow_spin_and_wins(tmp_path):
    (arm := tmp_path / "slow.urdf").write_text(
        re.sub('velocity="[^"]*"', 'velocity="0.25"', arms()["cimflex"].read_text())
    )
    assert "every diode is lit" in new(tmp_path / "made", "--mesh", DATA / "meshes/clean.obj", "--arm", arm).stderr
    assert np.linalg.norm(load_scene(tmp_path / "made/scenario.yaml").scenario.target.motion.spin_deg_s) < 10
