"""A run whose agent chooses its own body frame: what is stored, and how it is scored."""

import json
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

import rambo
from rambo.cli.run import summary
from rambo.evaluation.metrics import pose_differences, pose_errors
from rambo.evaluation.reconstruction import shape_score
from rambo.formats.meshes.reader import read_mesh
from rambo.geometry import Polyhedron, Pose
from rambo.geometry.displacement import displaced
from rambo.gym import RamboEnv, ShapedEnv
from rambo.interface import Belief, Reconstruction
from rambo.recording.alignment import fit_offset
from rambo.recording.batch_folder import read_batch
from rambo.recording.folder import read_run
from rambo.recording.log import pose_rows, transforms
from rambo.recording.replay import open_replay
from rambo.recording.shapes import Thinning
from rambo.runner.play import play
from tests.runner.plugins.test_plugin import agent_with, refusal
from tests.runner.plugins.test_renderer import command
from tests.scripted import SMALL_CAMERA, Script, scene_with
from tests.surveyor import COVARIANCE, SPIN_B, UNKNOWN, X_BA, Surveyor, surveyed

SHORT = UNKNOWN | {"time_limit_s": 0.8}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unknown") / "run"
    return folder, surveyed(scene_with(SHORT), folder)


def test_all_that_the_agent_said_is_in_the_true_frame_when_played_and_when_read(run):
    folder, played = run
    replay, motion = open_replay(folder), scene_with(SHORT).scenario.target.motion
    assert (played.result.attitude_error_deg, played.result.position_error_mm) == pytest.approx((0, 0), abs=1e-6)
    for log in (played.log, replay.log):
        estimates, true = log.estimates, log.steps.true_pose
        assert_allclose(log.steps.estimated_pose, true, atol=1e-9)
        assert_allclose(log.forecasts.pose[::2], true[np.isin(log.steps.t_s, log.frames.t_s)], atol=1e-6)
        assert_allclose(estimates.w_WB_B - SPIN_B, 0, atol=1e-9)
        assert_allclose(estimates.p_BG - motion.center_of_mass_m, 0, atol=1e-9)
        assert_allclose(estimates.inertia_B[-1] * np.trace(motion.inertia_kg_m2) / 3, motion.inertia_kg_m2, atol=1e-9)
    then = replay.at((overlay := replay.overlay(0)).t_s)
    assert_allclose((then.camera_pose(replay.scene.arm) @ overlay.X_CB).matrix, then.X_WB.matrix, atol=1e-9)


def test_the_covariance_is_that_of_samples_moved_to_the_true_frame(run):
    replay, random = open_replay(run[0]), np.random.default_rng(0)
    X_WB = replay.at(t_s := replay.log.estimates.t_s[-1]).X_WB
    draws = random.multivariate_normal(np.zeros(6), COVARIANCE, 20_000)
    X_WA, turns = X_WB @ X_BA, Rotation.from_rotvec(draws[:, :3])
    moves = X_WA.p + draws[:, 3:] + turns.apply(X_WB.p - X_WA.p) - X_WB.p
    assert_allclose(replay.belief(t_s).covariance, np.cov(np.hstack([draws[:, :3], moves]).T), atol=8e-6)


def test_a_wrong_stretch_shows_as_error_and_leaves_the_rest_exact():
    wrong = Pose.from_quaternion([0, 0, 1, 1], [0.05, 0, 0])
    log = play(scene_with(SHORT), Surveyor(slip=lambda t: wrong if t < 0.35 else Pose.identity())).log
    radians, metres = pose_errors(log.steps)
    assert_allclose(radians, np.where(log.steps.t_s < 0.35, np.pi / 2, 0), atol=1e-7)
    assert_allclose(metres, np.where(log.steps.t_s < 0.35, 0.05, 0), atol=1e-9)


def test_the_fit_withstands_noise_and_a_majority_of_scattered_poses():
    random = np.random.default_rng(2)
    X_WB = transforms(np.hstack([random.normal(size=(400, 3)), Rotation.random(400, random).as_quat()]))
    errors = random.normal(size=(400, 2, 3)) * np.where(np.arange(400) % 3, 0.3, 0.002)[:, None, None]
    X_WA = np.array([displaced(X, *error) for X, error in zip(X_WB, errors, strict=True)]) @ X_BA.matrix
    X_BB = fit_offset(X_WB, X_WA, X_BA.inverse().p) @ X_BA.inverse()
    assert np.max(pose_differences(pose_rows(X_BB.matrix[None]), pose_rows(np.eye(4)[None]))) < 8e-4


def test_the_last_shape_is_scored_and_stored_in_the_true_frame(run):
    folder, played = run
    score, mesh, stored = played.result.reconstruction, scene_with().mesh, read_mesh(folder / "shape.obj")
    assert read_run(folder).result.reconstruction == score
    assert (score.lenses_found, score.false_lenses, score.coverage_percent) == (score.lenses, 0, 100)
    assert max(value for name, value in score if "error" in name or "p95" in name) < 1e-3
    assert_allclose(
        [stored.vertices.min(0), stored.vertices.max(0)], [mesh.vertices.min(0), mesh.vertices.max(0)], atol=1e-6
    )
    assert "100 % seen; median error 0.00 mm" in summary(played.result)


def test_lenses_and_mass_are_scored_against_the_truth(run):
    replay = open_replay(run[0])
    shape, estimates = replay.shape(replay.end_s), replay.log.estimates
    first, second, *_ = shape.lenses
    turn = Rotation.from_rotvec(np.radians(4) * np.linalg.svd(first.axis_B[None])[2][1])
    moved = replace(first, p_BD=first.p_BD + np.array([0, 0.003, 0]), axis_B=turn.apply(first.axis_B))
    lenses = moved, replace(moved, p_BD=moved.p_BD + np.array([0, 0.003, 0])), replace(second, axis_B=-second.axis_B)
    moments = np.linalg.eigvalsh(estimates.inertia_B[-1])
    wrong = np.diag(moments + moments[0] * np.array([-0.1, 0, 0.1]))
    estimates = replace(estimates, p_BG=estimates.p_BG + np.array([0.002, 0, 0]), inertia_B=wrong[None])
    score = shape_score(replace(shape, lenses=lenses, seen=~shape.seen), estimates, replay.scene)
    assert (score.lenses_found, score.false_lenses, score.surface_error_mm, score.coverage_percent) == (1, 2, None, 0)
    assert (score.lens_error_mm, score.lens_axis_error_deg) == pytest.approx((3, 4))
    assert (score.center_of_mass_error_mm, score.inertia_ratio_error_percent) == pytest.approx((2, 10))


def test_a_long_run_keeps_few_shapes_and_always_the_last():
    thinning, kept, mesh = Thinning(), [], Polyhedron(np.empty((0, 3)), np.empty((0, 3), int))
    for t_s in range(1, 601):
        thinning.offer(t_s, Reconstruction(mesh=mesh, seen=np.empty(0, bool)))
        kept += thinning.take(t_s)
    times = [t_s for t_s, _ in kept + thinning.take()]
    assert (times[:4], times[-1], len(times) < 35) == ([1, 2, 3, 4], 600, True)


def test_an_agent_without_a_pose_has_no_score_and_its_run_replaces_the_mesh(run, tmp_path):
    shape = open_replay(run[0]).shape(1.0)
    surveyed(scene_with(SHORT), tmp_path)
    assert (tmp_path / "shape.obj").exists()
    result = surveyed(scene_with(SHORT), tmp_path, Script(believe=lambda _: Belief(shape=shape)), force=True).result
    assert (result.outcome, result.reconstruction, (tmp_path / "shape.obj").exists()) == ("never_acquired", None, False)


def test_a_log_without_the_table_of_shapes_still_opens(tmp_path):
    surveyed(scene_with({"time_limit_s": 0.1}), tmp_path, Script())
    with np.load(file := tmp_path / "log/000000.npz") as chunk:
        older = {key: chunk[key] for key in chunk if not key.startswith("shapes.")}
    np.savez(file, **older)
    assert open_replay(tmp_path).shape(1.0) is None


def test_what_needs_the_mesh_takes_the_scene_s_or_refuses(run, tmp_path):
    folder, played = run
    assert played.result.outcome in ("unreachable", "out_of_time")
    assert command("export", folder, "--csv", tmp_path / "run.csv").exit_code == 0
    table = np.genfromtxt(tmp_path / "run.csv", delimiter=",", names=True)
    assert_allclose([table["est_x_m"], table["est_qz"]], [table["true_x_m"], table["true_qz"]], atol=1e-8)
    assert json.loads(command("track", folder, "--json").stdout)["frames"] == len(played.log.frames.t_s)
    reach, usual = (
        command("check", "tumble", "--reach", "--json", "--set", "time_limit_s=5", *more)
        for more in (["--set", "target.known=false", "--set", "camera.depth=true"], [])
    )
    assert json.loads(reach.stdout) == json.loads(usual.stdout)
    assert "target.known" in command("export", folder, "--demonstration", tmp_path / "a.npz").stderr
    with pytest.raises(rambo.InputError, match=r"target\.known: must be true for ShapedEnv"):
        ShapedEnv("tumble", overrides=UNKNOWN)
    with RamboEnv("tumble", overrides=UNKNOWN | SMALL_CAMERA) as env:
        assert env.reset()[0] in env.observation_space


def believer(folder, triangles="[[0, 1, 2]]", seen="[True]", lenses="()"):
    shape = f"Reconstruction(mesh=Polyhedron(np.eye(3), {triangles}), seen={seen}, lenses={lenses})"
    plan = "Plan(visits=[Visit(diode=self.goal, from_s=0, until_s=1)], t_s=[], q=np.empty((0, 6)))"
    init = "def __init__(self, briefing): self.goal = 'unseen side' if briefing.size_bound_m else 'A'"
    step = "def step(self, s): return Command(q=s.q, qd=0 * s.q)"
    belief = f"def belief(self): return Belief(X_WB=Pose.identity(), plan={plan}, shape={shape})"
    return agent_with(folder, "agent", f"{step}\n  {belief}", init=init)


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ({"triangles": "[[0, 1, 3]]"}, "must be indices of its 3 vertices"),
        ({"seen": "[True, False]"}, "shape.seen must be numbers of shape (1,)"),
        ({"lenses": "['A']"}, "each lens must be a Diode"),
        ({"lenses": "[Diode(name='', p_BD=[0, 0, 0], axis_B=[0, 0, 0])]"}, "must be of unit length"),
    ],
)
def test_a_plug_in_s_malformed_shape_is_refused(tmp_path, fault, words):
    assert words in refusal(believer(tmp_path, **fault))


def test_a_plug_in_may_name_its_own_goals_and_a_batch_tabulates_its_shape(tmp_path):
    agent, out = believer(tmp_path / "mine", "[[0, 1, 2], [0, 0, 1]]", "[True, True]"), tmp_path / "batch"
    keys = SMALL_CAMERA | UNKNOWN | {"time_limit_s": 0.1}
    words = [word for key, value in keys.items() for word in ("--set", f"{key}={value}")]
    command("batch", "one-diode", "--first", 1, "--agent", agent, "--out", out, *words)
    findings = read_batch(out).trials[0].findings
    assert (findings.lenses_found, findings.coverage_percent) == (0, 0), findings.detail
    assert findings.surface_error_mm > 100
    assert (out / "trials.csv").read_text().splitlines()[0].endswith(",inertia_ratio_error_percent")


def test_replacing_a_run_that_made_no_mesh_leaves_the_users_file_of_that_name(tmp_path):
    surveyed(scene_with(SHORT), tmp_path, Script())
    (tmp_path / "shape.obj").write_text("mine")
    surveyed(scene_with(SHORT), tmp_path, Script(), force=True)
    assert (tmp_path / "shape.obj").read_text() == "mine"
