"""The picture on a screen, under the control of the keys and the mouse."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from rambo.geometry import Image
from rambo.recording.replay import Replay
from rambo.sim.clock import STEP_S
from rambo.viewer import theme
from rambo.viewer.live import screen
from rambo.viewer.live.screen import Event, Screen
from rambo.viewer.video import canvas, picture
from rambo.viewer.video.picture import CELL, TIMELINE, Picture

SPEEDS = (0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
_SAME_S = 1e-6
_JUST_PASSED_S = 0.3  # of the wall clock: while playing, going back skips an event this recent
TICK_S = 1 / 60
RADIANS_PER_PX, ZOOM_PER_NOTCH = 0.006, 1.06
KEYS = {
    "space": "pause",
    "← →": "step",
    ", .": "1 s",
    "P N": "event",
    "↓ ↑": "speed",
    "0–9": "jump",
    "E": "end",
    "F": "follow",
    "O": "overlay",
    "R": "reset view",
    "Q": "quit",
    "drag": "turn, scrub",
    "wheel": "zoom",
}


@dataclass
class Playback:
    """The time follows the wall clock, however few pictures there is time to draw."""

    t_s: float = 0.0
    speed: float = 1.0
    paused: bool = False

    def advance(self, replay: Replay, wall_s: float) -> None:
        """In a live run the time may pass the log's end, which the simulation then catches up with."""
        if not self.paused:
            self.t_s += self.speed * wall_s
            if self.t_s >= replay.end_s and not replay.live:
                self.t_s, self.paused = replay.end_s, True

    def toggle(self, replay: Replay) -> None:
        """Playing from the end starts again."""
        if self.paused and self.t_s >= replay.end_s and not replay.live:
            self.t_s = 0.0
        self.paused = not self.paused

    def seek(self, replay: Replay, t_s: float) -> None:
        self.t_s = min(max(t_s, 0.0), replay.end_s)

    def step(self, replay: Replay, seconds: float) -> None:
        """Pause, and move by that much. A live run is simulated that much further if need be."""
        self.paused = True
        self.t_s = max(0.0, float(replay.log.steps.t_s[replay.step_at(self.t_s)]) + seconds)
        if not replay.live:
            self.seek(replay, self.t_s)

    def next_event(self, replay: Replay) -> None:
        self.t_s = float(min(replay.events_s[replay.events_s > self.t_s + _SAME_S], default=replay.end_s))

    def previous_event(self, replay: Replay) -> None:
        before_s = self.t_s - (_SAME_S if self.paused else _JUST_PASSED_S * self.speed)
        self.t_s = float(max(replay.events_s[replay.events_s < before_s], default=0.0))

    def faster(self) -> None:
        self.speed = min((speed for speed in SPEEDS if speed > self.speed), default=self.speed)

    def slower(self) -> None:
        self.speed = max((speed for speed in SPEEDS if speed < self.speed), default=self.speed)


class _Drag(NamedTuple):
    scrubs: bool
    last: Event


class Window:
    def __init__(self, on: Screen, replay: Replay, playback: Playback, follow: bool = False) -> None:
        self.playback, self._screen, self._picture = playback, on, Picture(replay)
        self._picture.cell.aim(replay, follow)
        self._key_strip = _key_strip()
        self._drag: _Drag | None = None
        self._shown: object = None
        self._screen.show(self._draw(replay))  # before the clock starts, since the first picture may have to compile
        self._clock_s = time.monotonic()

    def tick(self, replay: Replay) -> None:
        """Show the present instant, obey the user, and let the time pass that this took."""
        for event in self._screen.show(self._draw(replay)):
            self.obey(replay, event)
        time.sleep(max(0.0, self._clock_s + TICK_S - time.monotonic()))
        before_s, self._clock_s = self._clock_s, time.monotonic()
        if not (self._drag and self._drag.scrubs):
            self.playback.advance(replay, self._clock_s - before_s)

    def obey(self, replay: Replay, event: Event) -> None:
        cell = self._picture.cell
        if event.kind == "key":
            self._actions(replay).get(event.name, lambda: None)()
        elif event.kind == "wheel":
            cell.orbit = cell.orbit.zoomed(ZOOM_PER_NOTCH ** min(max(event.y, -10), 10))
        elif event.kind == "press" and (TIMELINE.holds(event.x, event.y) or CELL.holds(event.x, event.y)):
            self._drag = _Drag(TIMELINE.holds(event.x, event.y), event)
        if self._drag and event.kind in ("press", "move", "release"):
            scrubs, last = self._drag
            if scrubs:
                self.playback.seek(replay, self._picture.timeline.time_at(event.x - TIMELINE.left))
            else:
                cell.orbit = cell.orbit.turned((last.x - event.x) * RADIANS_PER_PX, (event.y - last.y) * RADIANS_PER_PX)
            self._drag = None if event.kind == "release" else _Drag(scrubs, event)

    def _actions(self, replay: Replay) -> dict[str, Callable[[], None]]:
        playback, cell = self.playback, self._picture.cell
        frame_s = STEP_S * max(1, round(min(1 / replay.scene.scenario.camera.rate_hz, 0.1) / STEP_S))
        step_s = STEP_S if playback.speed < 1 else frame_s
        return {
            "space": lambda: playback.toggle(replay),
            "left": lambda: playback.step(replay, -step_s),
            "right": lambda: playback.step(replay, step_s),
            ",": lambda: playback.seek(replay, playback.t_s - 1),
            ".": lambda: playback.seek(replay, playback.t_s + 1),
            "p": lambda: playback.previous_event(replay),
            "n": lambda: playback.next_event(replay),
            "down": playback.slower,
            "up": playback.faster,
            **{str(tenths): partial(playback.seek, replay, tenths / 10 * replay.end_s) for tenths in range(10)},
            "e": lambda: playback.seek(replay, replay.end_s),
            "f": lambda: cell.aim(replay, not cell.following),
            "r": lambda: cell.aim(replay, cell.following),
            "o": self._toggle_overlay,
            "q": self._screen.close,
        }

    def _toggle_overlay(self) -> None:
        self._picture.overlay = not self._picture.overlay

    def _draw(self, replay: Replay) -> Image | None:
        """None if nothing has changed."""
        playback, cell = self.playback, self._picture.cell
        is_now = replay.live and playback.t_s > replay.end_s - STEP_S
        remark = f"{'paused' if playback.paused else 'live' if is_now else 'playing'} · {playback.speed:g}×"
        state = replay, replay.step_at(playback.t_s), remark, self._picture.overlay
        if self._shown == (state, cell.orbit):
            return None
        image = np.vstack([self._picture.draw(replay, playback.t_s, remark), self._key_strip])
        self._shown = state, cell.orbit
        return image


def watch(replay: Replay, playback: Playback, follow: bool = False) -> None:
    """Until the user closes the window."""
    on = Screen()
    try:
        window = Window(on, replay, playback, follow)
        while on.is_open:
            window.tick(replay)
    finally:
        on.close()


def _key_strip() -> Image:
    image, x, y = canvas.blank(screen.WIDTH, screen.HEIGHT - picture.HEIGHT, theme.PAGE), 12, 12
    for keys, meaning in KEYS.items():
        width = canvas.width_of(keys, 12, bold=True) + 12
        canvas.fill(image, x, y - 10, x + width, y + 11, theme.TRACK)
        canvas.write(image, x + 6, y, keys, 12, bold=True)
        x += width + 22 + canvas.write(image, x + width + 5, y, meaning, 12, theme.MUTED)
    return image
