"""What makes a track proven, a change of track a jump, and a dwell affordable."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rambo.autonomy.integrity.jumps import jump_between, place_left
from rambo.autonomy.integrity.proof import Proof
from rambo.autonomy.integrity.stray import StrayBudget
from rambo.autonomy.pose.manager import Hypothesis
from rambo.geometry import Pose
from rambo.scenario.scene import load_scene
from tests.autonomy.pose.test_vision import Bench

SCENE = load_scene("tumble", None, {})
X_WC = Pose.of(np.eye(3), np.array([0.0, 0.0, 1.0]))


@pytest.fixture(scope="module")
def good():
    bench = Bench("tumble")
    return bench.track(bench.pose(0.9), np.diag(np.repeat([0.02, 0.003], 3) ** 2))[0]


def track_of(found):
    motion = SimpleNamespace(pose=lambda: (X_WC @ found.X_CB, np.eye(6)))
    return Hypothesis(motion, found, X_WC, found)


def followed(found, times_s, proof=None):
    proof = proof or Proof(SCENE.mesh, rate_hz=10)
    for t in times_s:
        proof.follow(t, track_of(found))
    return proof


@pytest.mark.parametrize("flaw", [{"doubtful": True}, {"score": -1.0}, {"misfit_m": 0.003}])
def test_a_poor_fit_is_trusted_only_on_a_track_that_good_fits_have_proven(good, flaw):
    poor = replace(good, X_CB=X_WC @ good.X_CB, **flaw)
    assert not followed(poor, np.arange(0, 3, 0.1)).vouches_for(track_of(poor))
    assert not followed(good, np.arange(0, 0.5, 0.1)).vouches_for(track_of(poor))
    assert followed(good, np.arange(0, 1, 0.1)).vouches_for(track_of(poor))


def test_a_faint_pose_passes_where_a_good_one_was_but_not_one_that_misses_its_edges(good):
    proof = followed(good, [0.0])
    assert proof.vouches_for(track_of(replace(good, doubtful=True)))
    assert not proof.vouches_for(track_of(replace(good, misfit_m=0.003)))


def test_a_proof_lapses_with_a_gap_but_its_pose_is_remembered(good):
    elsewhere = replace(good, X_CB=X_WC @ good.X_CB, doubtful=True)
    proof = followed(elsewhere, [3.0], followed(good, np.arange(0, 1, 0.1)))
    assert not proof.vouches_for(track_of(elsewhere))
    np.testing.assert_allclose(proof.X_WB.p, good.X_CB.p + X_WC.p)


@pytest.mark.parametrize(("deg", "shift_m", "words"), [(5, 0.01, None), (40, 0, "40 deg and 0 mm"), (0, 0.3, "300 mm")])
def test_the_old_place_is_kept_out_of_only_if_the_target_seems_to_have_left_it(good, deg, shift_m, words):
    R, centre = Rotation.from_euler("z", deg, degrees=True).as_matrix(), SCENE.mesh.centre
    new = replace(good, X_CB=good.X_CB @ Pose.of(R, centre - R @ centre + [shift_m, 0, 0]))
    jump = jump_between(track_of(good), track_of(new), SCENE.mesh, X_WD=X_WC.matrix)
    assert jump.text.endswith(words) if words else jump is None
    places = [zone.X_WK.p for zone in jump.keep_out] if jump else []
    np.testing.assert_allclose(places, [good.X_CB.apply(centre)] if shift_m > 0.1 else [], atol=1e-12)


@pytest.mark.parametrize(("misses", "shift_m", "is_kept"), [(3, 0.2, True), (0, 0.2, False), (3, 0.01, False)])
def test_a_place_is_kept_out_of_once_a_track_has_coasted_from_it_unseen(good, misses, shift_m, is_kept):
    track = track_of(replace(good, X_CB=Pose.of(np.eye(3), np.array([shift_m, 0, 0])) @ good.X_CB))
    zones = place_left(replace(track, misses=misses), X_WC @ good.X_CB, SCENE.mesh, X_WD=X_WC.matrix)
    np.testing.assert_allclose([zone.X_WK.p for zone in zones], [good.X_CB.apply(SCENE.mesh.centre)] * is_kept)


@pytest.mark.parametrize(("is_ordered", "left"), [(False, ["B", "handle"]), (True, [])])
def test_a_dwell_is_begun_only_if_its_failure_would_fit_the_budget(is_ordered, left):
    task = SimpleNamespace(ordered=is_ordered, dwell_of=lambda diode: diode.dwell_s)
    diodes = [SimpleNamespace(name="A", dwell_s=3.0), SimpleNamespace(name="B", dwell_s=0.5)]
    budget, names = StrayBudget(SimpleNamespace(task=task, diodes=diodes), 1.4), ["A", "B", "handle"]
    budget.unproven_s = 0.7
    assert budget.affordable(names, doubts_beam=False) == names
    assert budget.affordable(names, doubts_beam=True) == left
