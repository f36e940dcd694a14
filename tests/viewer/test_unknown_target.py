"""The growing shape, the depth and the right camera's frame, in each view."""

import cv2
import numpy as np
import pytest

from rambo.recording.replay import open_replay
from rambo.recording.shapes import fewer, shape_of
from rambo.scenario.scene import load_scene
from rambo.viewer import theme
from rambo.viewer.cell.marks import ESTIMATE
from rambo.viewer.cell.orbit import FOCAL_PER_HEIGHT
from rambo.viewer.live.server import Server
from rambo.viewer.live.stage import Stage
from rambo.viewer.video.camera_view import CameraView
from rambo.viewer.video.cell_view import CellView
from tests.runner.plugins.test_renderer import command
from tests.surveyor import UNKNOWN, Surveyor, surveyed


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    keys = UNKNOWN | {"camera.baseline_m": 0.08, "camera.rate_hz": 10, "time_limit_s": 2}
    surveyed(load_scene("tumble", None, keys), folder := tmp_path_factory.mktemp("unknown"), Surveyor(1.5, 0.3))
    return folder


def is_cyan(image):
    red, green, blue = np.moveaxis(image.astype(int), 2, 0)
    return (green > red + 40) & (blue > red + 40) & (green > 0.75 * blue)


def test_the_video_s_shape_grows_until_it_covers_the_target(folder):
    replay = open_replay(folder)
    view = CellView(replay, (480, 360), follow=True)
    none, some, whole = (view.draw(replay.at(t_s)) for t_s in (0.1, 1.0, 2.0))
    corners_C = (view.orbit.X_WC.inverse() @ replay.at(2.0).X_WB).apply(replay.scene.mesh.vertices)
    focal_px = FOCAL_PER_HEIGHT * 360
    area_px = cv2.contourArea(cv2.convexHull((focal_px * corners_C[:, :2] / corners_C[:, 2:]).astype(np.float32)))
    assert is_cyan(none).sum() < 0.02 * area_px < is_cyan(some).sum() < 0.9 * is_cyan(whole).sum()
    assert is_cyan(whole).sum() == pytest.approx(area_px, rel=0.2)
    assert [(np.abs(image.astype(int) - theme.LENS).max(2) < 20).any() for image in (none, whole)] == [False, True]


def test_the_camera_s_panel_has_the_depth_and_the_right_frame_in_its_corners(folder):
    replay = open_replay(folder)
    view = CameraView(replay.scene, (640, 480))
    panel, (left, right) = view.draw(replay, 0.05, overlay=False)[0], view.frames(replay, 0)
    small, returns = (
        cv2.resize(each, (192, 144), interpolation=cv2.INTER_AREA)
        for each in (right.image, np.isfinite(left.depth_m) * 1.0)
    )
    inside = np.s_[27:-1, 1:-1]
    assert np.array_equal(panel[336:, 448:, 0][inside], small[inside])
    is_lit = panel[336:, :192].any(2)[inside]
    assert is_lit[returns[inside] > 0.5].mean() == 1
    assert not is_lit[returns[inside] == 0].any()


def test_fewer_shapes_keep_the_last(folder):
    table = open_replay(folder).log.shapes
    two = fewer(table, 2)
    assert (len(table.t_s) > 2, len(two.t_s), two.t_s[-1]) == (True, 2, table.t_s[-1])
    assert shape_of(two, 1).seen.all()


def test_the_reports_show_the_score_and_the_sensors(folder):
    for words in (["--no-video"], ["--frame", 12]):
        assert command("report", folder, *words).exit_code == 0
    assert 'Lenses found</td><td class="number">4 of 4' in (folder / "report.html").read_text(encoding="utf-8")
    assert "The other sensors" in (folder / "frame-12.html").read_text(encoding="utf-8")


def test_the_replay_s_stage_has_the_shape_of_each_instant_in_place_of_the_outline(folder):
    replay = open_replay(folder)
    with Server() as server:
        stage, path = Stage(server, replay), f"/cell/{ESTIMATE}"
        for t_s in (2.0, 0.5, 2.0):
            stage.show(replay, replay.at(t_s))
            seen, unseen = (server.scene.get_handle_by_name(f"{path}/shape/{name}") for name in ("seen", "unseen"))
            flags = replay.shape(t_s).seen
            assert (len(seen.faces), len(unseen.faces) if unseen else 0) == (flags.sum(), (~flags).sum())
        frame, outline = (server.scene.get_handle_by_name(f"{path}/{name}") for name in ("shape", "edges"))
        assert (frame.visible, outline.visible) == (True, False)
        assert frame.position == pytest.approx(replay.at(2.0).X_WB.p)
