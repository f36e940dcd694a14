"""A user's classes: the examples, what they are given, and what is said when they go wrong."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest

import rambo
from rambo.interface import Frame, Pose, PoseEstimate
from rambo.runner.agents import choose_agent
from rambo.runner.briefing import briefing_of
from rambo.runner.play import play
from rambo.scenario.scene import load_scene

EXAMPLES = Path(__file__).parents[3] / "scripts/examples"
SHORT = {"time_limit_s": 1, "camera.size_px": [64, 48], "camera.focal_px": 52, "camera.rate_hz": 10}
HEAD = "import numpy as np\nfrom rambo.interface import *\n"
STILL = "def update(self, *seen): pass\n  def predict(self, t_s): return "
POSE = "X_CB=Pose.identity()"


def agent_with(folder, role, body, options="{}", use="mine:Mine", init="def __init__(self, *given): pass"):
    folder.mkdir(exist_ok=True)
    (folder / "mine.py").write_text(f"{HEAD}class Mine:\n  {init}\n  {body}\n")
    plugin = f"plugins:\n  {role}:\n    use: {use}\n    options: {options}\n"
    (folder / "agent.yaml").write_text(plugin + "pose: {estimator: oracle, confirm_s: 0}\nplanning: {learn_s: 0}\n")
    return folder / "agent.yaml"


def refusal(agent):
    with pytest.raises(rambo.InputError) as caught:
        rambo.run("tumble", agent=agent, overrides=SHORT, save=False)
    return str(caught.value)


@pytest.mark.parametrize("name", ["silhouette_estimator", "steady_predictor", "pursuit_planner"])
def test_an_example_stage_lights_a_diode(name):
    assert len((EXAMPLES / f"{name}.py").read_text().splitlines()) < 40
    overrides = {"task.diodes": ["D"], "task.dwell_s": 0.2, "time_limit_s": 8}
    result = rambo.run("tumble", agent=EXAMPLES / f"{name}.yaml", overrides=overrides, save=False)
    assert result.success
    assert not result.privileged


def test_the_example_agent_centres_the_target():
    assert len((EXAMPLES / "gazing_agent.py").read_text().splitlines()) < 40
    scene, places = load_scene("tumble", None, SHORT | {"time_limit_s": 2}), []

    def watch(episode, seen, belief):
        places.extend(episode.true_view(frame).apply(scene.mesh.centre) for frame in seen.frames)

    played = play(scene, choose_agent(EXAMPLES / "gazing_agent.yaml"), watcher=watch)
    first, last = (np.hypot(x, y) / z for x, y, z in (places[0], places[-1]))
    assert last < 0.04 < first / 3
    assert list(played.log.phases.name) == ["search", "gaze"]


def test_an_estimator_gets_mesh_camera_frame_prior_and_options_without_an_arm(tmp_path):
    init = "def __init__(self, mesh, camera, diodes, gain: float): self.x = [mesh.radius, camera.rate_hz, gain]"
    body = (
        "def estimate(self, frame, prior): return [PoseEstimate(X_CB=Pose.of(prior.X_CB.R, self.x), score=frame.t_s)]"
    )
    choice = choose_agent(
        agent_with(tmp_path, "estimator", body, "{gain: 1}", init=init), {"plugins.estimator.options.gain": 3}
    )
    told, X_CB = briefing_of(load_scene("tumble")), Pose.from_quaternion([1, 2, 3, 4], [0, 0, 1])
    frame = Frame(camera="wrist", t_s=7.0, image=np.zeros((4, 4), np.uint8))
    [found] = choice.estimator(told.mesh, told.cameras[0]).estimate(frame, PoseEstimate(X_CB=X_CB))
    np.testing.assert_allclose(found.X_CB.matrix, Pose.of(X_CB.R, [told.mesh.radius, 30, 3]).matrix)
    assert (found.score, found.covariance) == (7, None)


def test_an_agent_may_wrap_the_builtin_one_and_what_it_prints_stays_off_standard_output(tmp_path, capsys):
    init = "def __init__(self, briefing, builtin): self.inner = builtin; print('hello')"
    body = "def step(self, seen): return self.inner.step(seen)\n  def belief(self): return self.inner.belief()"
    agent, scene = agent_with(tmp_path, "agent", body, init=init), load_scene("tumble", None, SHORT)
    wrapped, plain = (play(scene, choose_agent(agent, keys)).log for keys in ({}, {"plugins": {}}))
    np.testing.assert_equal(vars(wrapped.steps), vars(plain.steps))
    np.testing.assert_equal(vars(wrapped.plans), vars(plain.plans))
    printed = capsys.readouterr()
    assert (printed.out, "hello" in printed.err) == ("", True)


def test_modules_of_one_name_in_two_folders_and_an_edited_one_are_kept_apart(tmp_path):
    for folder, word in (("a", "first"), ("b", "second"), ("b", "edited")):
        agent = agent_with(
            tmp_path / folder, "agent", "def step(self, seen): from parts.deep import W; raise OSError(W)"
        )
        (agent.parent / "parts").mkdir(exist_ok=True)
        (agent.parent / "parts/deep.py").write_text(f"W = {word!r}")
        assert refusal(agent).endswith(word)


def test_an_installed_module_is_found(tmp_path, monkeypatch):
    agent = agent_with(tmp_path / "agent", "agent", "def step(self, seen): return 1", use="installed_one:Mine")
    (agent.parent / "mine.py").rename(tmp_path / "installed_one.py")
    monkeypatch.syspath_prepend(tmp_path)
    assert "installed_one:Mine gave a bad result from step" in refusal(agent)
    del sys.modules["installed_one"]


@pytest.mark.parametrize(
    ("role", "body", "words"),
    [
        ("agent", "def step(self, seen): return 1 / 0", r"py:5: .* raised ZeroDivisionError in step at 0.000 s"),
        ("agent", "def step(self, seen): raise SystemExit", "raised SystemExit in step"),
        ("agent", "def step(self, seen) return", "py:5: .* raised SyntaxError as it was imported"),
        ("agent", "import not_there", "py:5: .* No module named 'not_there'"),
        ("agent", "def act(self): pass", "has no method step"),
        ("agent", "def step(self, seen): pass\n  def __init__(self, b): [][0]", "py:6: .* IndexError as it was built"),
        ("agent", "def step(self, seen): pass\n  def __init__(self): pass", r"built as Mine\(briefing, \*\*options\)"),
        ("agent", "def step(self, seen): pass", "must be a Command, not None"),
        (
            "agent",
            "def step(self, seen): return Command(q=seen.q[:5], qd=seen.qd)",
            r"q must be .* \(6,\), not .*\(5,\)",
        ),
        (
            "agent",
            "def step(self, s): return Command(q=s.q, qd=s.qd)\n  belief = lambda _: Belief(v_W=[1])",
            "v_W must",
        ),
        (
            "agent",
            "def step(self, s): return Command(q=s.q, qd=s.qd)\n  belief = lambda _: Belief(concerns=['dark'])",
            "each concern must be a Concern",
        ),
        ("estimator", f"def estimate(self, *seen): return PoseEstimate({POSE})", "must be a list of PoseEstimate"),
        ("estimator", "def estimate(self, *seen): return [PoseEstimate(X_CB=np.eye(4))]", "X_CB must be a Pose"),
        ("estimator", "def estimate(self, *seen): return [PoseEstimate(X_CB=Pose(2 * np.eye(4)))]", "must be rigid"),
        ("estimator", f"def estimate(self, *seen): return [PoseEstimate({POSE}, covariance=-np.eye(6))]", "definite"),
        ("estimator", f"def estimate(self, *seen): return [PoseEstimate({POSE}, score=np.nan)]", "must be finite"),
        ("predictor", STILL + "np.eye(4)", r"from predict .* shape \(\d+, 4, 4\), not an array of shape \(4, 4\)"),
        ("planner", "def plan(self, t, state, *_): return Plan(visits=(), t_s=[1, 0], q=state)", "rising"),
        ("planner", "def plan(self, t, state, *_): return Plan(visits=(), t_s=[1], q=state)", "plan's q must be"),
        (
            "planner",
            "def plan(self, *_): return Plan(visits=[Visit(diode='Z', from_s=0, until_s=1)], t_s=0, q=0)",
            "'Z'",
        ),
    ],
)
def test_a_fault_names_the_plug_in(tmp_path, role, body, words):
    said = refusal(agent_with(tmp_path, role, body))
    assert said.startswith(str(tmp_path / "mine.py"))
    assert f"the {role} plug-in mine:Mine" in said
    assert re.search(words, said)


@pytest.mark.parametrize(
    ("use", "options", "words"),
    [
        ("mine:Mine", "{gian: 1}", 'mine:Mine has no option "gian"; choose from gain'),
        ("mine:Mine", "{}", "missing a required argument: 'gain'"),
        ("mine:Mine", "{gain: high}", 'takes gain as float, not "high"'),
        ("mine:Main", "{}", "has no class Main; choose from Mine"),
        ("mien:Mine", "{}", "the module mien is neither in"),
        ("mine.py:Mine", "{}", "agent.yaml:3: plugins.agent.use: write module:Class"),
        ("os:system", "{}", "has no class system"),
        ("random:Mine", "{}", "another module is already called random"),
    ],
)
def test_a_wrong_name_or_option_is_refused_before_anything_is_saved(tmp_path, use, options, words):
    init = "def __init__(self, briefing, gain: float): pass"
    agent = agent_with(tmp_path, "agent", "def step(self, seen): pass", options, use, init)
    (tmp_path / "random.py").touch()
    with pytest.raises(rambo.InputError, match=re.escape(words)):
        rambo.run("tumble", agent=agent, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_class_under_the_wrong_key_gets_a_hint():
    with pytest.raises(rambo.InputError, match=r"plugins\.ROLE\.use"):
        choose_agent("default", {"pose.estimator": "mine:Mine"})
