import dataclasses

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.recording.replay import Replay
from rambo.runner.play import play
from rambo.viewer import theme
from rambo.viewer.cell import marks
from rambo.viewer.cell.orbit import Orbit
from rambo.viewer.video.canvas import Canvas, blank
from rambo.viewer.video.picture import Picture
from tests.scripted import Script, facing_scene, scene_with


@pytest.fixture(scope="module")
def picture(replay):
    return Picture(replay)


def count(image, colour):
    return int((np.abs(image.astype(int) - colour).max(2) < 25).sum())


def test_each_mark_shows_when_it_applies_and_not_before(replay, picture, odd_name):
    lit_s = replay.result.lit_at_s[odd_name]
    start, holding, lit = (picture.cell.draw(replay.at(t_s)) for t_s in (0, lit_s - 0.5, lit_s))
    for colour in (theme.ESTIMATE, theme.GOAL, theme.BEAM, theme.BUSY):
        assert count(holding, colour) > count(start, colour) + 20
    assert count(holding, theme.GOOD) == 0
    assert count(lit, theme.GOOD) > 200


def test_a_picture_does_not_depend_on_those_before_it(replay, picture):
    first = Picture(replay).draw(2.0)
    for t_s in (0.0, replay.end_s, 1.0):
        picture.draw(t_s)
    assert_array_equal(picture.draw(2.0), first)


def test_a_wrong_estimate_shows_as_a_ghost_beside_the_target(replay, picture):
    def ghost_column(moment):
        cyan = np.abs(picture.cell.draw(moment).astype(int) - theme.ESTIMATE).max(2) < 25
        return np.nonzero(cyan)[1].mean()

    moment = replay.at(0.5)
    aside = moment.X_WB.of(np.eye(3), 0.3 * picture.cell.orbit.X_WC.R[:, 0]) @ moment.X_WB
    assert ghost_column(dataclasses.replace(moment, believed_X_WB=aside)) > ghost_column(moment) + 50


def test_the_camera_shows_the_very_frames_that_the_agent_was_given():
    scene, frames = scene_with({"time_limit_s": 0.2, "world.backdrop": "lab"}), []
    played = play(scene, Script(lambda t: 0.5 * t**2), watcher=lambda _, seen, __: frames.extend(seen.frames))
    replay = Replay(scene, played.log, played.result)
    camera = Picture(replay).camera
    assert len(frames) > 3
    for number, frame in enumerate(frames):
        assert_array_equal(camera.frame(replay, number), frame.image)


def test_the_overlay_can_be_left_out(replay, picture, odd_name):
    t_s = replay.result.lit_at_s[odd_name] - 0.5
    assert count(picture.camera.draw(replay, t_s)[0], theme.ESTIMATE) > 300
    assert not np.ptp(picture.camera.draw(replay, t_s, overlay=False)[0], axis=2).any()


def test_a_clean_view_keeps_only_the_beam(replay, picture, odd_name):
    clean = picture.cell.draw(replay.at(replay.result.lit_at_s[odd_name] - 0.5), clean=True)
    assert [count(clean, colour) for colour in (theme.ESTIMATE, theme.GOAL, theme.BUSY)] == [0, 0, 0]
    assert count(clean, theme.BEAM) > 20


def test_a_larger_picture_is_the_same_picture(replay, picture):
    shrunk = cv2.resize(Picture(replay, (2560, 1440)).draw(2.0), (1280, 720), interpolation=cv2.INTER_AREA)
    now, earlier = (np.abs(shrunk.astype(int) - picture.draw(t_s)).mean() for t_s in (2.0, 1.0))
    assert now < min(2.5, earlier / 2)


def test_the_beam_ends_on_the_target_or_runs_past_it():
    for aside_m, length_m in ((0.0, 0.3), (0.5, marks.STRAY_BEAM_M)):
        scene = facing_scene({"time_limit_s": 0.01}, aside_m=aside_m)
        moment = Replay(scene, play(scene, Script()).log).at(0)
        end_W, _ = marks.beam_end(scene, moment)
        assert_allclose(end_W, moment.X_WL.apply(np.array([0, 0, length_m])), atol=1e-9)


def test_the_goal_path_is_where_the_lens_then_really_points(replay):
    diode, standoff_m = replay.diodes[1], np.mean(replay.scene.task.range_m)
    path = marks.goal_paths(replay, replay.at(2.5))[diode.name]
    for point, t_s in ((path[0], 2.5), (path[-1], 2.5 + marks.GOAL_AHEAD_S)):
        assert_allclose(point, replay.at(t_s).X_WB.apply(diode.p_BD + standoff_m * diode.axis_B), atol=0.03)


def test_any_viewpoint_can_be_drawn(replay):
    for distance_m, turn, elevation in ((0.05, 0, 0), (0.2, 3, 1.5), (1, -3, -0.15), (5000, 0, 0)):
        picture = Picture(replay, follow=distance_m == 0.2)
        orbit = picture.cell.orbit
        picture.cell.orbit = Orbit(orbit.focus_W, distance_m, orbit.azimuth_rad + turn, elevation)
        assert count(Canvas(picture.draw(2.0)).part(picture.cell_box).image, theme.TEXT) > 100


def test_text_is_cut_at_the_edges_and_shortened_to_its_room():
    canvas = Canvas(image := blank(60, 20, (0, 0, 0)))
    for x, y in ((-500, 10), (500, 10), (10, -50), (10, 50)):
        canvas.write(x, y, "outside")
    canvas.write(0, 10, " \n")
    assert not image.any()
    assert canvas.write(-5, 10, "W" * 100, room=40) <= 40
    assert image[:, :35].any()
    assert not image[:, 37:].any()
