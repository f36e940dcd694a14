import numpy as np
import pytest

from rambo.recording.replay import Replay
from rambo.runner.play import play
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.camera import WristCamera
from tests.scripted import Script, accelerating, scene_with


def frames_of(scene, script=None):
    frames = []
    log = play(scene, script or Script(), watcher=lambda _, seen, __: frames.extend(seen.frames)).log
    return frames, log


@pytest.mark.parametrize(("rate_hz", "latency_s"), [(30, 0.033), (15, 0.1), (25, 0), (240, 0.5), (7, 0.001)])
def test_frames_keep_their_rate_and_latency(rate_hz, latency_s):
    _, log = frames_of(scene_with({"time_limit_s": 2, "camera.rate_hz": rate_hz, "camera.latency_s": latency_s}))
    captured_s, arrived_s = log.frames.captured_s, log.frames.t_s
    assert len(captured_s) == int((2 - latency_s) * rate_hz) + 1
    assert np.isin(captured_s, log.steps.t_s).all()
    for late_s in (captured_s - np.arange(len(captured_s)) / rate_hz, arrived_s - captured_s - latency_s):
        assert -1e-9 < late_s.min() <= late_s.max() < 1 / 240


def test_a_blackout_shows_only_noise():
    frames, _ = frames_of(scene_with({"time_limit_s": 1, "camera.blackouts_s": [[0.25, 0.5]]}))
    assert [frame.image.max() < 20 for frame in frames] == [0.25 <= frame.t_s <= 0.5 for frame in frames]
    assert frames[10].image.std() == pytest.approx(2, abs=0.15)
    assert not np.array_equal(frames[10].image, frames[11].image)


def test_a_frame_shows_its_capture_time_and_can_be_made_again_from_the_log():
    scene = scene_with({"time_limit_s": 0.6, "camera.latency_s": 0.2, "world.backdrop": "lab"})
    frames, log = frames_of(scene, Script(accelerating(0, 100)))
    camera = WristCamera(scene, scenery_of(scene))
    assert len(frames) == 13
    for number, frame in enumerate(frames):
        assert np.array_equal(camera.develop(Replay(scene, log).exposure(number)).image, frame.image)
