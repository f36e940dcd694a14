import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.runner.trials import load_trial, resolve
from rambo.scenario import bundled
from rambo.scenario.scene import load_scene
from rambo.scenario.studies.reader import read_study

SPIN = "target.motion.spin_deg_s"
STUDY = f"""\
scenario: tumble
trials: 3
vary:
  {SPIN}: {{direction: [10, 30]}}
  camera.noise_gray: {{uniform: [0, 8]}}
"""


def everything(path, count=None, first=None):
    study = read_study(path, prefer_study=True)
    return list(resolve(study.each(study.case_names(count)[:first]), study))


def drawn(path, count=None):
    return [trial.values for trial, _, _ in everything(path, count)]


def test_a_draw_depends_on_the_seed_the_trial_and_the_key_alone(write):
    few = drawn(write("a.yaml", STUDY))
    assert len({values["seed"] for values in few}) == 3
    assert drawn(write("a.yaml", STUDY), 5)[:3] == few
    wider = drawn(write("b.yaml", STUDY.replace("vary:\n", "vary:\n  world.ambient: {uniform: [0, 1]}\n")))
    assert [{key: values[key] for key in few[0]} for values in wider] == few
    reseeded = drawn(write("c.yaml", STUDY + "seed: 7\n"))
    assert reseeded[0][SPIN] != few[0][SPIN]
    assert load_scene(write("a.yaml", STUDY), "trial-0001", {"seed": 7}).scenario.seed == reseeded[0]["seed"]


def test_draws_stay_the_same_from_release_to_release():
    scenario = load_scene("tumble", "trial-0001").scenario
    assert (scenario.seed, scenario.target.motion.spin_deg_s) == (1379799582, (0.39015444, -23.6685757, 7.72467985))


def test_every_cell_has_the_same_draws_and_a_magnitude_keeps_the_direction(write):
    sweep = f"sweep:\n  agent: [default, oracle]\n  {SPIN}: {{magnitude: [5, 50]}}\n  agent.planning.period_s: [1]\n"
    plain, path = drawn(write("a.yaml", STUDY)), write("b.yaml", STUDY + sweep)
    found = everything(path)
    assert len({trial.name for trial, _, _ in found}) == 12
    for k, (trial, scene, choice) in enumerate(found):
        before = plain[k // 4]
        assert (scene.scenario.seed, scene.scenario.camera.noise_gray) == (before["seed"], before["camera.noise_gray"])
        direction = before[SPIN] / np.linalg.norm(before[SPIN])
        assert_allclose(scene.scenario.target.motion.spin_deg_s, trial.cell[SPIN] * direction, rtol=1e-7)
        assert (choice.name, choice.settings.planning.period_s) == (trial.cell["agent"], 1)
    alone, agent = load_trial(path, trial.name, {})
    assert (alone.scenario, agent) == (scene.scenario, choice)


def test_a_study_builds_on_another_and_sweeps_named_variants(write):
    write("mine.yaml", "planning: {period_s: 2}\n")
    variants = "{name: plain}, {name: both, set: {agent: mine.yaml, camera.rate_hz: 5}}"
    found = everything(write("s.yaml", f"scenario: harsh\nsweep:\n  kind: {{variants: [{variants}]}}\n"), first=1)
    assert [(t.name, s.scenario.camera.rate_hz, c.settings.planning.period_s == 2) for t, s, c in found] == [
        ("harsh-001@kind=plain", 15, False),
        ("harsh-001@kind=both", 5, True),
    ]


def test_a_magnitude_applies_to_a_default_too(write):
    write("a.yaml", "target: " + str(load_scene("cube").scenario.model_dump(mode="json")["target"]))
    path = write("s.yaml", "scenario: a.yaml\ntrials: 1\nsweep: {world.toward_sun: {magnitude: [2]}}")
    assert np.linalg.norm(everything(path)[0][1].scenario.world.toward_sun) == pytest.approx(2)


def test_a_bare_scenario_tumbles_about_its_body_and_keeps_what_is_set(write):
    lines = (bundled.SCENES / "targets/cube.obj").read_text().splitlines()
    far = [f"v {float(w[1]) + 2} {w[2]} {w[3]}" if (w := line.split())[:1] == ["v"] else line for line in lines]
    write("far.obj", "\n".join(far))
    path = write("a.yaml", "target: {mesh: far.obj, diodes: [{name: A, position_m: [2.09, 0, 0], axis: [1, 0, 0]}]}")
    for _, scene, _ in everything(path, 3):
        motion = scene.scenario.target.motion
        assert_allclose(
            Rotation.from_quat(motion.attitude_xyzw).apply([2, 0, 0]) + motion.position_m, [3.25, 0, 1.35], atol=1e-6
        )
        assert 10 <= np.linalg.norm(motion.spin_deg_s) <= 30
    fixed = write("s.yaml", f"scenario: a.yaml\nset: {{{SPIN}: [1, 2, 3]}}")
    assert load_scene(fixed, "trial-0001").scenario.target.motion.spin_deg_s == (1, 2, 3)


@pytest.mark.parametrize("name", bundled.studies())
def test_bundled_studies_load(name):
    listed_by = "steady" if name == "stages" else name
    assert everything(name, first=2)[0][0].case in (f"{listed_by}-001", "trial-0001")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("vary: {camera.noise: {uniform: [0, 1]}}", "did you mean noise_gray"),
        ("vary: {camera.noise_gray: {unifrom: [0, 1]}}", "did you mean uniform"),
        ("vary: {camera.noise_gray: [0, 1]}", "expected a distribution"),
        ("vary: {camera.noise_gray: {uniform: [2, 1]}}", "is above"),
        ("vary: {camera.noise_gray: {uniform: [0,5, 1]}}", "decimal points"),
        ("vary: {camera.noise_gray: {uniform: [0, true]}}", "plain numbers"),
        ("vary: {camera.noise_gray: {uniform: [0, 1], between: [0, 1]}}", "takes no"),
        ("vary: {camera.noise_gray: {normal: [1, 5]}}", "must be at least 0"),
        ("vary: {camera.noise_gray: {normal: [1, 1], between: [50, 60]}}", "nearly all"),
        ("vary: {camera.noise_gray: {choice: []}}", "list of values"),
        ("vary: {camera.noise_gray: attitude}", "expected a number"),
        ("vary: {world.toward_sun: {direction: [1, 1], toward: [1, 0, 0]}}", "together"),
        ("vary: {target.motion.inertia_kg_m2: {inertia: [0, 1]}}", "positive"),
        ("sweep: {camera.noise_gray: 4}", "list of values"),
        ("sweep: {camera.noise_gray: []}", "no values"),
        ("sweep: {camera.noise_gray: [4, 4]}", "twice"),
        ("sweep: {camera.noise_gray: [4, -1]}", "trial-0001@camera.noise_gray=-1"),
        ("sweep: {camera.noise_gray: {magnitude: [1]}}", "not a vector"),
        ("sweep: {agent: [default, orakle]}", "unknown agent"),
        ("sweep: {agent.planing.period_s: [1]}", "agent.planing"),
        ("trials: 0", "at least 1"),
        ("cases: [{name: trial-0001}]\ntrials: 2", "name of a drawn trial"),
    ],
)
def test_a_bad_study_is_refused_at_its_line(write, refusal, line, words):
    path = write("s.yaml", f"scenario: tumble\n{line}\n")
    error = refusal(path, load=everything)
    assert (error.file, error.line) == (path, 2)
    assert words in str(error)


def test_counts_must_fit_the_study(refusal):
    assert "--first" in refusal("steady", 5, load=everything).cause
    assert "too many" in refusal("spin", 20_000, load=everything).cause


def test_a_set_replaces_the_draws_and_cases_of_the_study_that_it_builds_on(write, data):
    spin = "target.motion.spin_deg_s"
    assert load_scene(data / "field/study-set-ignored/a.yaml", "trial-0001").scenario.target.motion.spin_deg_s == (
        0,
        0,
        0,
    )
    child = write("child.yaml", f"scenario: steady\nset: {{{spin}: [1, 2, 3]}}\n")
    assert load_scene(child, "steady-001").scenario.target.motion.spin_deg_s == (1, 2, 3)
    own = write("own.yaml", f"scenario: child.yaml\ncases: [{{name: a, set: {{{spin}: [4, 5, 6]}}}}]\n")
    assert load_scene(own, "a").scenario.target.motion.spin_deg_s == (4, 5, 6)


def test_too_many_trials_are_blamed_on_the_flag(refusal):
    assert str(refusal(100_001, load=read_study("tumble").case_names)).startswith("--trials: ")


def test_a_file_called_scenario_goes_by_its_folder(write, clean_text):
    assert load_scene(write("wedge/scenario.yaml", clean_text)).name == "wedge"
