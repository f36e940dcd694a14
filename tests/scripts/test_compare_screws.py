import itertools
import math
import re
import runpy
from pathlib import Path

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from scripts.screws.methods import METHODS, angeles, beggs_candidates, laub_shiflett, spoor_veldpaus
from scripts.screws.samples import BASELINE_M, CAMERA, appendix, motion, stereo_samples, triangulated
from tests.geometry.test_screw import parameters

SCRIPT = Path(__file__).parents[2] / "scripts/compare_screws.py"
TRIANGLE = np.array([[1.0, 0.2, 3], [0, 2, 2.5], [-1.5, -1, 2]])


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("angle", [0.01, 0.5, 1.2, 2, 2.6, math.pi - 0.01])
def test_each_method_recovers_a_known_screw(name, angle):
    rng = np.random.default_rng(0)
    for axis, across, _ in Rotation.random(10, rng).as_matrix():
        initial, point = rng.normal(size=(3, 3)), 1.5 * across
        final = Rotation.from_rotvec(angle * axis).apply(initial - point) + point - 0.7 * axis
        assert_allclose(parameters(METHODS[name](initial, final)), [*axis, *point, -0.7, angle], atol=1e-7)


@pytest.mark.parametrize("name", METHODS)
def test_each_method_solves_the_appendix_as_well_as_its_conditioning_allows(name):
    sample, within = appendix(), 6e-3 if name in ("Bottema–Roth", "Beggs") else 5e-5
    assert_allclose(parameters(METHODS[name](*sample.measured)), parameters(sample.truth), atol=within)


@pytest.mark.parametrize("method", [angeles, laub_shiflett])
def test_the_rotation_is_the_one_that_the_appendix_prints(method):
    printed = [[0.68581, -0.72715, 0.03041], [0.72778, 0.68520, -0.02891], [0.00018, 0.04196, 0.99912]]
    assert_allclose(motion(method(*appendix().measured)).R, printed, atol=3e-5)


def test_beggs_has_the_candidates_that_the_appendix_prints():
    R5 = [[0.68335, -0.72945, 0.03056], [-0.72978, -0.68119, 0.05834], [0.02240, 0.06278, 0.99779]]
    R6 = [[0.68579, -0.72716, 0.03041], [0.72778, 0.68520, -0.02891], [-0.00047, 0.04135, 0.99916]]
    candidates = beggs_candidates(*appendix().measured)
    for rows in itertools.product(*zip(R5, R6, strict=True)):
        assert np.abs(candidates - rows).max((1, 2)).min() < 1.5e-3


def test_spoor_and_veldpaus_agree_with_scipy_on_noisy_points():
    rng = np.random.default_rng(1)
    for turn in Rotation.random(20, rng):
        final = turn.apply(TRIANGLE) + rng.normal(0, 0.2, (3, 3))
        X = motion(spoor_veldpaus(TRIANGLE, final))
        best, _ = Rotation.align_vectors(final - final.mean(0), TRIANGLE - TRIANGLE.mean(0))
        assert_allclose(X.R, best.as_matrix(), atol=1e-9)
        assert_allclose(X.apply(TRIANGLE).mean(0), final.mean(0), atol=1e-9)


def test_triangulation_agrees_with_opencv():
    cameras = [CAMERA.matrix @ np.column_stack([np.eye(3), [-x, 0, 0]]) for x in (0, BASELINE_M)]
    left, right = np.array([[400.0, 100], [50, 300.5]]), np.array([[345.0, 100], [10.25, 300.5]])
    homogeneous = cv2.triangulatePoints(*cameras, left.T, right.T)
    assert_allclose(triangulated(left, right), (homogeneous[:3] / homogeneous[3]).T, atol=1e-9)


def test_stereo_measures_corners_to_a_millimetre_and_worst_in_depth():
    samples = itertools.islice(stereo_samples(np.random.default_rng(0)), 20)
    errors = [sample.measured - [sample.initial, motion(sample.truth).apply(sample.initial)] for sample in samples]
    x, y, z = np.median(np.abs(errors), (0, 1, 2))
    assert 0 < 2 * max(x, y) < z < 1e-3


def test_the_script_finds_that_the_products_method_misses_least_on_stereo(monkeypatch, capsys):
    monkeypatch.syspath_prepend(SCRIPT.parent)
    monkeypatch.setattr("sys.argv", [SCRIPT.name, "--trials", "30"])
    runpy.run_path(str(SCRIPT), run_name="__main__")
    table = capsys.readouterr().out.split("Median miss, mm\n\n")[1].split("\n\n")[0]
    misses = {name: float(miss) for name, miss in re.findall(r"^\| (\S+) \| ([\d.]+) ", table, re.MULTILINE)}
    assert list(misses) == [*METHODS, "rambo"]
    assert misses["rambo"] == misses["Spoor–Veldpaus"] == min(misses.values())
