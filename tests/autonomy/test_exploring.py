"""Whole runs with `target.known: false`."""

import numpy as np
import pytest

import rambo
from rambo.errors import InputError

DEPTH = {"target.known": False, "camera.depth": True}
STEREO = {"target.known": False, "camera.baseline_m": 0.08, "camera.rate_hz": 15}
PAINTED = {"camera.renderer": "sunlit", "target.finish": "painted"}


def run(source, case, overrides):
    """The result, and each belief."""
    beliefs = []
    return rambo.run(
        source, case=case, overrides=overrides, save=False, watcher=lambda *seen: beliefs.append(seen[2])
    ), beliefs


@pytest.mark.parametrize(
    ("suite", "number", "keys", "surface_mm"),
    [("concave", 4, DEPTH, 1), ("round", 15, DEPTH, 1), ("steady", 10, STEREO | PAINTED, 4)],
)
def test_every_lens_is_found_named_and_lit(suite, number, keys, surface_mm):
    result, beliefs = run(suite, f"{suite}-{number:03}", keys)
    shape = result.reconstruction
    assert result.success
    assert result.stray_beam_s < 0.1
    assert result.attitude_error_deg < 0.4
    assert shape.surface_error_mm < surface_mm
    assert shape.lenses_found == 4
    assert shape.lens_error_mm < 1
    assert shape.lens_axis_error_deg < 1.5
    assert {lens.name for lens in beliefs[-1].shape.lenses} == set("ABCD")
    first = next(belief.shape for belief in beliefs if belief.shape)
    assert first.mesh.radius > 1.3 * beliefs[-1].shape.mesh.radius  # what had not been seen was solid
    assert first.seen.mean() < 0.4 < beliefs[-1].shape.seen.mean()


def test_lenses_that_are_not_due_are_tried_and_left():
    result, beliefs = run("steady", "steady-003", DEPTH | {"task.diodes": ["C", "B"], "task.ordered": True})
    assert result.success
    assert result.lit_at_s["C"] < result.lit_at_s["B"]
    assert result.attitude_error_deg < 0.3
    assert sorted(lens.name for lens in beliefs[-1].shape.lenses if lens.name) == ["B", "C"]


def test_a_lost_map_is_reported_and_begun_again():
    result, _ = run("tumble", None, DEPTH | {"camera.blackouts_s": [[2, 9]], "camera.rate_hz": 15})
    assert [concern.kind for concern in result.concerns] == ["map_lost"]
    assert result.success


def test_an_arm_that_starts_too_close_backs_away_and_keeps_the_target():
    result, beliefs = run("xarm", None, DEPTH | {"time_limit_s": 1.5})
    assert not result.concerns
    assert beliefs[-1].overlay.t_s > 1.4


@pytest.mark.parametrize(
    ("keys", "agent", "cause"),
    [
        ({"target.known": False}, None, "needs camera.depth"),
        (DEPTH | {"target.size_bound_m": 0.2}, None, "less than"),
        (DEPTH, "oracle", "hides the mesh"),
        (DEPTH, "paper", "hides the mesh"),
        (DEPTH, "scripts/examples/steady_predictor.yaml", "predictor plug-in"),
        (DEPTH, "scripts/examples/learnt_policy.yaml", "needs the target's mesh"),
    ],
)
def test_what_cannot_work_without_the_mesh_is_refused(keys, agent, cause):
    with pytest.raises(InputError, match=cause):
        rambo.run("tumble", overrides=keys, agent=agent, save=False)


@pytest.mark.parametrize("key", [{"camera.depth": True}, {"camera.baseline_m": 0.08}])
def test_with_a_known_mesh_each_sensor_narrows_the_error_in_range(key):
    keys = PAINTED | {"time_limit_s": 1.0, "agent.planning.learn_s": 5}

    def range_errors_m(more):
        errors = []

        def watch(episode, seen, belief):
            if seen.frames and belief.overlay:
                errors.append(belief.overlay.X_CB.p[2] - episode.true_view(seen.frames[0]).p[2])

        rambo.run("tumble", overrides=keys | more, save=False, watcher=watch)
        return np.sqrt(np.mean(np.square(errors)))

    assert range_errors_m(key) < 0.7 * range_errors_m({})
