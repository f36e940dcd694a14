"""The process behind a `Screen`: PyBullet's window, looking squarely at tiles whose textures are the picture."""

import json
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

import numpy as np
import PIL.Image

from rambo.geometry import Image
from rambo.render.bullet import pb
from rambo.viewer.live.screen import HEIGHT, PICTURE, WIDTH, Event
from rambo.viewer.theme import PAGE

# One tile cannot tear, but on macOS PyBullet takes at most 1 MB at once.
TILE_WIDTH, TILE_HEIGHT = WIDTH, HEIGHT // 4 if sys.platform == "darwin" else HEIGHT
# The wheel moves PyBullet's camera. From this far that does not show, yet it tells how far the wheel was turned.
DISTANCE_M, NOTCH_M = 400.0, 0.1
REPEAT_AFTER_S, IDLE_S = 0.4, 0.03
_MOVED, _LEFT_BUTTON = 1, 0
_NAMES = {  # under X11, PyBullet cannot tell Home, End or the page keys apart
    pb.B3G_LEFT_ARROW: "left",
    pb.B3G_RIGHT_ARROW: "right",
    pb.B3G_UP_ARROW: "up",
    pb.B3G_DOWN_ARROW: "down",
    pb.B3G_SPACE: "space",
}
_REPEATING = ("left", "right", ",", ".")


class Tiles:
    """Lie in the plane y = 0, and fill the height of the window when seen from `DISTANCE_M`."""

    def __init__(self) -> None:
        self._shown = np.zeros((HEIGHT, WIDTH, 3), np.uint8)
        self._pixel_m = 2 * DISTANCE_M / pb.getDebugVisualizerCamera()[3][5] / HEIGHT
        corners = [(left, top) for top in range(0, HEIGHT, TILE_HEIGHT) for left in range(0, WIDTH, TILE_WIDTH)]
        with tempfile.TemporaryDirectory() as folder:
            self._textures = {corner: self._add(*corner, Path(folder)) for corner in corners}

    def show(self, picture: Image) -> None:
        for (left, top), texture in self._textures.items():
            part = np.s_[top : top + TILE_HEIGHT, left : left + TILE_WIDTH]
            if not np.array_equal(picture[part], self._shown[part]):
                pb.changeTexture(texture, picture[part].tobytes(), TILE_WIDTH, TILE_HEIGHT)
        self._shown = picture

    def _add(self, left: int, top: int, folder: Path) -> int:
        uvs = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        x, z = (uvs * [TILE_WIDTH, TILE_HEIGHT] + [left - WIDTH / 2, HEIGHT / 2 - top - TILE_HEIGHT]).T * self._pixel_m
        shape = pb.createVisualShape(
            pb.GEOM_MESH,
            vertices=np.column_stack([x, np.zeros(4), z]).tolist(),
            indices=[0, 1, 2, 0, 2, 3],
            uvs=uvs.tolist(),
            normals=[[0, -1, 0]] * 4,
        )
        file = folder / f"{left}-{top}.png"  # PyBullet makes a texture from a file only, and one for each name
        PIL.Image.new("RGB", (TILE_WIDTH, TILE_HEIGHT), PAGE).save(file)
        texture, body = pb.loadTexture(str(file)), pb.createMultiBody(baseVisualShapeIndex=shape)
        pb.changeVisualShape(body, -1, textureUniqueId=texture, rgbaColor=[1, 1, 1, 1], specularColor=[0, 0, 0])
        return int(texture)


class Controls:
    """Reads the keys and the mouse, and keeps PyBullet's camera where the whole picture fits the window."""

    def __init__(self) -> None:
        self._distance_m: float | None = None
        self._pressed_at: dict[str, float] = {}

    def events(self) -> Iterator[Event]:
        width, height, *_, yaw, pitch, distance_m, target = pb.getDebugVisualizerCamera()
        scale = max(min(width / WIDTH, height / HEIGHT), 1e-3)
        if self._distance_m and (notches := round((self._distance_m - distance_m) / NOTCH_M)):
            yield Event("wheel", y=notches)
        self._distance_m = min(DISTANCE_M * max(height, 1) / (scale * HEIGHT), 2.4 * DISTANCE_M)
        if abs(distance_m - self._distance_m) > NOTCH_M / 10 or yaw or pitch or any(target):
            pb.resetDebugVisualizerCamera(self._distance_m, 0, 0, [0, 0, 0])
        yield from self._keys()
        for kind, x, y in _mouse():
            yield Event(kind, x=(x - width / 2) / scale + WIDTH / 2, y=(y - height / 2) / scale + HEIGHT / 2)

    def _keys(self) -> Iterator[Event]:
        """A quick tap is reported once, as a release."""
        for code, state in pb.getKeyboardEvents().items():
            name, now = _NAMES.get(code) or (chr(code).lower() if 0 < code < 128 else ""), time.monotonic()
            is_new = name not in self._pressed_at
            held_s = now - self._pressed_at.setdefault(name, now)
            if state & pb.KEY_WAS_RELEASED or not state & pb.KEY_IS_DOWN:
                del self._pressed_at[name]
            if is_new or (name in _REPEATING and name in self._pressed_at and held_s > REPEAT_AFTER_S):
                yield Event("key", name)


def _mouse() -> Iterator[tuple[str, float, float]]:
    """PyBullet keeps only the latest move, and merges a press with its release at the place of the press."""
    events = pb.getMouseEvents()
    moves = [(x, y) for kind, x, y, _, _ in events if kind == _MOVED]
    clicks = [(state, (x, y)) for kind, x, y, button, state in events if kind != _MOVED and button == _LEFT_BUTTON]
    for state, place in clicks:
        if state & pb.KEY_WAS_TRIGGERED:
            yield "press", *place
    for place in moves:
        yield "move", *place
    for state, place in clicks[-1:]:
        if state & pb.KEY_WAS_RELEASED:
            yield "release", *(moves[-1] if moves and state & pb.KEY_WAS_TRIGGERED else place)


def serve() -> None:
    """Until the requests end, which they do when the viewer's process does."""
    replies, requests = os.fdopen(os.dup(1), "w"), sys.stdin.buffer
    os.dup2(2, 1)  # PyBullet's chatter is no reply
    background = (f"--background_color_{name}={PAGE[k] / 255}" for k, name in enumerate(("red", "green", "blue")))
    pb.connect(pb.GUI, options=f"--width={WIDTH} --height={HEIGHT} {' '.join(background)}")
    for feature in (pb.COV_ENABLE_GUI, pb.COV_ENABLE_SHADOWS, pb.COV_ENABLE_KEYBOARD_SHORTCUTS):
        pb.configureDebugVisualizer(feature, 0)
    pb.configureDebugVisualizer(pb.COV_ENABLE_MOUSE_PICKING, 0, lightPosition=[0, -1e5, 0])  # lit evenly and fully
    tiles, controls = Tiles(), Controls()
    while True:
        print(json.dumps([asdict(event) for event in controls.events()]), file=replies, flush=True)
        if not (request := requests.read(1)):
            return
        if request == PICTURE:
            tiles.show(np.frombuffer(requests.read(HEIGHT * WIDTH * 3), np.uint8).reshape(HEIGHT, WIDTH, 3))
        else:
            time.sleep(IDLE_S)
        # Draws once, and takes in the user's input. Left to itself, PyBullet would draw the same picture without end.
        pb.configureDebugVisualizer(pb.COV_ENABLE_SINGLE_STEP_RENDERING, 1)


if __name__ == "__main__":
    try:
        serve()
    finally:
        os._exit(0)  # PyBullet's threads can hang or crash in an orderly exit
