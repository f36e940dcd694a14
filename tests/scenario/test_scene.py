import math
import re
import shutil
import unicodedata
from pathlib import Path

import numpy as np
import pytest
import trimesh
from hypothesis import example, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from pydantic import BaseModel

from rambo.errors import InputError
from rambo.formats.models import dump_model, keys_of
from rambo.formats.yaml_text import parse_assignment
from rambo.scenario import bundled
from rambo.scenario.scene import Resolver, load_scene
from rambo.scenario.schemas.scenario import Scenario
from rambo.scenario.studies.reader import read_study

KEYS = [".".join(key) for key in keys_of(Scenario)]


def test_values_arrive_in_si_units(data):
    scene = load_scene(data / "scenarios/clean.yaml", overrides={"target.diodes[0].axis": np.array([0, 0, -2])})
    assert (scene.name, scene.task.diodes, scene.scenario.time_limit_s) == ("clean", ("no",), 45)
    assert scene.mesh_path == (data / "meshes/clean.obj").resolve()
    assert scene.pinhole == (640, 480, 520, 520, 319.5, 239.5)
    assert scene.task.acceptance_rad == pytest.approx(0.0872665)
    assert scene.arm.max_accel[0] == pytest.approx(6.981317)
    assert_array_equal(scene.diodes[0].axis_B, [0, 0, -1])


@pytest.mark.parametrize("name", bundled.scenes())
def test_default_mass_properties_match_trimesh(name):
    overrides = {"target.motion": {"mass_kg": 3}}
    scene = load_scene(name, overrides=overrides)
    solid = trimesh.load(scene.mesh_path)
    solid.density = 3 / solid.volume
    assert_allclose(scene.scenario.target.motion.center_of_mass_m, solid.center_mass, atol=1e-12)
    assert_allclose(scene.scenario.target.motion.inertia_kg_m2, solid.moment_inertia, atol=1e-12)


@settings(derandomize=True, deadline=None, database=None, max_examples=25)
@given(st.lists(st.floats(-1, 1), min_size=3, max_size=3), st.sampled_from(["no", "01", "1e3", "Süd", "a: b", "~"]))
def test_a_saved_scenario_stands_alone_and_reads_back_exactly(tmp_path_factory, data, vector, name):
    folder = tmp_path_factory.mktemp("run")
    overrides = {"target.motion.attitude_xyzw": [*vector, 0.3], "target.diodes.0.name": name}
    scene = load_scene(data / "scenarios/clean.yaml", overrides=overrides)
    mesh, urdf = (Path(shutil.copy(path, folder)).resolve() for path in (scene.mesh_path, scene.urdf_path))
    (folder / "scenario.yaml").write_text(
        dump_model(scene.scenario.with_files({"target.mesh": mesh.name, "arm.model": urdf.name}))
    )
    assert load_scene(folder / "scenario.yaml").scenario == scene.scenario.with_files(
        {"target.mesh": str(mesh), "arm.model": str(urdf)}
    )
    assert np.linalg.norm(scene.scenario.target.motion.attitude_xyzw) == pytest.approx(1)


@pytest.mark.parametrize("name", ["01", "1.50", "true", "1e3"])
def test_a_name_keeps_its_spelling(write, clean_text, name):
    scene = load_scene(write("a.yaml", clean_text.replace('"no"', name) + f"  diodes: [{name}]\n"))
    assert scene.task.diodes == (scene.diodes[0].name,) == (name,)


def test_empty_sections_and_capitals_are_understood(write, clean_text):
    scene = load_scene(write("a.yaml", clean_text + "arm:\nworld: {backdrop: Lab}\n"))
    assert (scene.scenario.arm.model, scene.scenario.world.backdrop) == ("cimflex", "lab")


@pytest.mark.parametrize(
    ("assignment", "words"),
    [
        ("target.motion.kind=fre", 'unknown value "fre"; choose from free'),
        ("camera.latency=1", "did you mean latency_s?"),
        ("camera.dwell_s=1", "belongs under task"),
        ("arm.base.mass_kg=1", "belongs under arm.spacecraft"),
        ("camera.renderer=", "has no value; choose from fast"),
        ("camera.intrinsics={fx: 1}", "only reports"),
        ("camera.rate_hz=0", "at least 0.01"),
        ("camera.rate_hz=true", "number"),
        ("camera.rate_hz=30 Hz", "plain number"),
        ("camera.size_px=[640.5, 480]", "whole number"),
        ("camera.size_px=[100000, 480]", "at most 4096"),
        ("camera.size_px=[640]", "too few"),
        ("camera.size_px=640x480", "list"),
        ("camera.blackouts_s=[[3, 2]]", "from < to"),
        ("time_limit_s=1e9", "at most 3600"),
        ("seed=-1", "at least 0"),
        ("seed.x=1", "not a section"),
        ("task.range_m=[0.45, 0.2]", "from < to"),
        ("task.diodes=[A, E]", 'unknown diode "E"; choose from A, B, C, D'),
        ("task.diodes=[A, A]", "twice"),
        ("task.diodes=[]", "at least 1"),
        ("target.diodes.1.name=A", "two diodes"),
        ("target.diodes.4.name=E", "0 to 3"),
        ("target.diodes.0.axis=[0, 0, 0]", "zeros"),
        ("target.diodes.0.position_m=[0, 0, 0]", "70.0 mm from the surface"),
        ("target.motion.attitude_xyzw=[0, 0, 0, 0]", "zeros"),
        ("target.motion.center_of_mass_m=[5, 8, 6]", "outside the target"),
        ("target.motion.inertia_kg_m2=[[1, 0.1, 0], [0, 1, 0], [0, 0, 1]]", "symmetric"),
        ("target.motion.inertia_kg_m2=[[1, 0, 0], [0, 1, 0], [0, 0, 0]]", "positive"),
        ("arm.start_deg=[0, 150, 0, 0, 0, 0]", "joint 2 turns from -80.0 to 146.0"),
        ("arm.accel_limit_deg_s2=[400]", "6 joints"),
        ("arm.model=kuka", "choose from cimflex"),
    ],
)
def test_faults_in_an_override(refusal, assignment, words):
    key, value = parse_assignment(assignment)
    error = refusal("tumble", overrides={key: value})
    assert str(error).startswith(f"--set: {key}")
    assert words in error.cause


def test_wrong_units_are_recognised_by_the_diodes(refusal):
    assert "set target.units: m" in refusal("tumble", overrides={"target.units": "in"}).cause


def test_a_diode_under_another_shell_is_refused(refusal):
    lens = {"name": "A", "position_m": [0.03, -0.02, 0.08], "axis": [0, 0, 1]}
    assert "buried" in refusal("satellite", overrides={"target.diodes": [lens]}).cause


def test_too_many_diodes_are_refused(refusal):
    lenses = [{"name": f"d{n}", "position_m": [0, 0, 0.09], "axis": [0, 0, 1]} for n in range(65)]
    assert "64" in refusal("cube", overrides={"target.diodes": lenses}).cause


anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=5,
)
plausible = st.floats(0.01, 1) | st.integers(1, 100) | st.lists(st.floats(0.01, 1), min_size=2, max_size=4)
FILLED_WHEN_EMPTY = ("start_deg", "accel_limit_deg_s2")


def assert_taken_whole(name, value, taken):
    """The value that a scenario holds is the one given, apart from the conversions that the manual states."""
    if value is None or (value == [] and name in FILLED_WHEN_EMPTY):
        return  # the same as leaving the key out
    if isinstance(value, dict):
        for key, part in value.items():
            assert_taken_whole(key, part, taken.get(key))
    elif name.endswith("_xyzw"):
        assert_allclose(taken, np.array(value, float) / math.hypot(*map(float, value)), rtol=1e-12)
    elif isinstance(value, list):
        for part, kept in zip(value, taken, strict=True):
            assert_taken_whole(name, part, kept)
    elif isinstance(taken, str):
        text = unicodedata.normalize("NFC", str(value))
        assert taken == (text.lower() if name == "units" else text)
    elif isinstance(taken, bool) and isinstance(value, str):
        assert taken == (value.lower() in ("1", "t", "true", "y", "yes", "on"))
    else:
        assert taken == (float(value) if isinstance(value, str) else value)


@pytest.mark.filterwarnings("error")
@settings(derandomize=True, deadline=None, database=None, max_examples=500)
@given(st.sampled_from(KEYS), plausible | anything)
@example("camera.latency_s", 0.123456789012)
@example("seed", 2**62 + 1)
@example("target.motion.spin_deg_s", [1, -2.5, 3e-7])
@example("target.motion.attitude_xyzw", [1, 2, 3, 4])
@example("target.diodes.name", "Su\u0308d")
@example("world", {"floor": False, "ambient": "0.5"})
def test_any_value_for_any_key_is_taken_whole_or_refused(key, value):
    key = key.replace("diodes.", "diodes.0.")
    try:
        outcome = load_scene("tumble", overrides={key: value}).scenario
    except InputError as error:
        outcome = error
    if isinstance(outcome, InputError):
        assert outcome.file
        assert outcome.key
        return
    assert not re.search(r"null|\.nan|\.inf", dump_model(outcome))
    taken = outcome
    for name in key.split("."):
        taken = taken[int(name)] if name.isdecimal() else getattr(taken, name)
    assert_taken_whole(name, value, taken.model_dump() if isinstance(taken, BaseModel) else taken)


STUDY = """\
scenario: ../scenes/a.yaml
set: {seed: 1, camera.rate_hz: 15, world.ambient: 0.5}
cases:
- name: 001
  set: {seed: 2, camera.rate_hz: 20}
- name: plain
- name: millimetres
  set:
    target.mesh: part.stl
    target.units: mm
"""


def load_cases(path):
    study = read_study(path)
    return [(trial.name, Resolver().trial(trial)) for trial in study.each(study.case_names())]


@pytest.fixture
def study(write, clean_text, data):
    write("scenes/a.yaml", clean_text)
    write("studies/part.stl", (data / "meshes/millimetres.stl").read_bytes())
    return lambda text=STUDY: write("studies/s.yaml", text)


def test_overrides_follow_the_case_which_follows_the_study(study):
    scenario = load_scene(study(), "001", {"seed": 3}).scenario
    assert (scenario.seed, scenario.camera.rate_hz, scenario.world.ambient, scenario.time_limit_s) == (3, 20, 0.5, 45)


def test_cases_do_not_leak_into_each_other_and_paths_follow_the_file_that_names_them(study):
    scenes = dict(load_cases(study()))
    assert {name: scene.scenario.seed for name, scene in scenes.items()} == {"001": 2, "plain": 1, "millimetres": 1}
    assert scenes["millimetres"].mesh_path == study().with_name("part.stl").resolve()
    assert scenes["millimetres"].mesh.radius == pytest.approx(scenes["plain"].mesh.radius)


@pytest.mark.parametrize(
    ("old", "new", "line", "key"),
    [
        ("rate_hz: 20", "rate_hz: fast", 5, "camera.rate_hz"),
        ("world.ambient", "wrld.ambient", 2, "wrld"),
        ("name: plain", "name: 001", 6, "cases.1.name"),
        ("name: plain", "nam: plain", 6, "cases.1.nam"),
        ("units: mm", "units: m", 9, "target.mesh"),
        ("scenes/a.yaml", "scenes/b.yaml", 1, "scenario"),
        ("../scenes/a.yaml", "s.yaml", 1, "scenario"),
    ],
)
def test_a_fault_in_a_study_points_into_the_study(study, refusal, old, new, line, key):
    path = study(STUDY.replace(old, new))
    error = refusal(path, load=load_cases)
    assert (error.file, error.line, error.key) == (path, line, key)


def test_the_case_must_fit_the_source(study, refusal):
    assert "--case; choose from 001, plain, millimetres" in refusal(study()).cause
    assert "unknown case" in refusal(study(), "002").cause
    assert "trial-0001" in refusal("tumble", "001").cause
    assert "tumble" in refusal("tumbel").cause
