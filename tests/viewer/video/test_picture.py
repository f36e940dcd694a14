import dataclasses

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.recording.replay import Replay
from rambo.runner.play import play
from rambo.viewer import theme
from rambo.viewer.live.window import Playback
from rambo.viewer.video import annotations, canvas
from rambo.viewer.video.picture import CAMERA, CELL, Picture
from tests.scripted import Script, facing_scene, scene_with


@pytest.fixture(scope="module")
def picture(replay):
    return Picture(replay)


def count(image, colour):
    return int((np.abs(image.astype(int) - colour).max(2) < 25).sum())


def test_each_mark_shows_when_it_applies_and_not_before(replay, picture, odd_name):
    lit_s = replay.result.lit_at_s[odd_name]
    start, holding, lit = (picture.cell.draw(replay, replay.at(t_s)) for t_s in (0, lit_s - 0.5, lit_s))
    for colour in (theme.ESTIMATE, theme.GOAL, theme.BEAM, theme.BUSY):
        assert count(holding, colour) > count(start, colour) + 20
    assert count(holding, theme.GOOD) == 0
    assert count(lit, theme.GOOD) > 200


def test_a_picture_does_not_depend_on_those_before_it(replay, picture):
    first = Picture(replay).draw(replay, 2.0)
    for t_s in (0.0, replay.end_s, 1.0):
        picture.draw(replay, t_s)
    assert_array_equal(picture.draw(replay, 2.0), first)


def test_a_wrong_estimate_shows_as_a_ghost_beside_the_target(replay, picture):
    def ghost_column(moment):
        cyan = np.abs(picture.cell.draw(replay, moment).astype(int) - theme.ESTIMATE).max(2) < 25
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


def test_the_overlay_can_be_left_out(replay, odd_name):
    picture, t_s = Picture(replay), replay.result.lit_at_s[odd_name] - 0.5
    assert count(CAMERA.of(picture.draw(replay, t_s)), theme.ESTIMATE) > 300
    picture.overlay = False
    assert not np.ptp(CAMERA.of(picture.draw(replay, t_s)), axis=2).any()


def test_the_beam_ends_on_the_target_or_runs_past_it():
    for aside_m, length_m in ((0.0, 0.3), (0.5, annotations.STRAY_BEAM_M)):
        scene = facing_scene({"time_limit_s": 0.01}, aside_m=aside_m)
        moment = Replay(scene, play(scene, Script()).log).at(0)
        end_W, _ = annotations.beam_end(scene, moment)
        assert_allclose(end_W, moment.X_WL.apply(np.array([0, 0, length_m])), atol=1e-9)


def test_the_goal_path_is_where_the_lens_then_really_points(replay):
    diode, standoff_m = replay.diodes[1], np.mean(replay.scene.task.range_m)
    path = annotations.goal_paths(replay, replay.at(2.5))[diode.name]
    for point, t_s in ((path[0], 2.5), (path[-1], 2.5 + annotations.GOAL_AHEAD_S)):
        assert_allclose(point, replay.at(t_s).X_WB.apply(diode.p_BD + standoff_m * diode.axis_B), atol=0.03)


def test_any_viewpoint_can_be_drawn(replay):
    picture = Picture(replay)
    for zoom, turn in ((1e9, 0), (20, 3), (3, -3), (1e-9, 0)):
        picture.cell.aim(replay, following=zoom == 20)
        picture.cell.orbit = picture.cell.orbit.zoomed(zoom).turned(turn, turn)
        assert count(CELL.of(picture.draw(replay, 2.0)), theme.TEXT) > 100


def test_text_is_cut_at_the_edges_and_shortened_to_its_room():
    image = canvas.blank(60, 20, (0, 0, 0))
    for x, y in ((-500, 10), (500, 10), (10, -50), (10, 50)):
        canvas.write(image, x, y, "outside")
    canvas.write(image, 0, 10, " \n")
    assert not image.any()
    assert canvas.write(image, -5, 10, "W" * 100, room=40) <= 40
    assert image[:, :35].any()
    assert not image[:, 37:].any()


def test_playback_keeps_to_the_clock_and_stops_at_the_end(replay):
    playback = Playback()
    playback.faster()
    playback.advance(replay, 0.75)
    assert playback.t_s == 1.5
    playback.toggle(replay)
    playback.advance(replay, 1.0)
    assert playback.t_s == 1.5
    playback.toggle(replay)
    playback.advance(replay, 100.0)
    assert (playback.t_s, playback.paused) == (replay.end_s, True)
    playback.toggle(replay)
    assert (playback.t_s, playback.paused) == (0, False)


def test_events_lead_through_each_lighting_to_the_end_and_back(replay, odd_name):
    playback, stops = Playback(paused=True), [0.0]
    while playback.t_s < replay.end_s:
        playback.next_event(replay)
        stops.append(playback.t_s)
    assert any(0 <= t_s - replay.result.lit_at_s[odd_name] < 0.1 for t_s in stops)
    for t_s in reversed(stops[:-1]):
        playback.previous_event(replay)
        assert playback.t_s == t_s
