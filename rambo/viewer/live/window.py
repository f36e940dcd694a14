"""The replay's page: the 3D view with its panels, under the control of keys, buttons and the timeline."""

import queue
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from rambo.recording.replay import Replay
from rambo.viewer.cell.status import axis_s
from rambo.viewer.live import panels
from rambo.viewer.live.playback import Playback
from rambo.viewer.live.server import Server
from rambo.viewer.live.stage import LAYERS, Stage
from rambo.viewer.video.camera_view import CameraView

Action = Callable[[Replay], object]

_TICK_S, _CHARTS_EVERY_S = 1 / 30, 0.3  # the second is for a live run
_DRAG_S = 0.3  # the clock stands still for this long after the timeline was last dragged


class Window:
    """Every page that is open shows the same instant. What a page asks for is done at the next `tick`."""

    def __init__(self, server: Server, replay: Replay, playback: Playback, follow: bool = False) -> None:
        self._server, self._playback, gui = server, playback, server.gui
        self._asked = queue.SimpleQueue[Action]()
        self._stage, self._camera = Stage(server, replay, follow), CameraView(replay.scene, panels.CAMERA_PX)
        self._image, self._charted = np.zeros((1, 1, 3), np.uint8), replay
        self._shown: object = None
        gui.configure_theme(dark_mode=True, show_logo=False, show_share_button=False)
        gui.main_panel.dock_right()
        gui.main_panel.set_width(panels.SIDE_PX)
        gui.add_html(panels.render("style.html") + panels.render("keys.html"))
        self._picture = gui.add_image(self._image, format="jpeg", jpeg_quality=85)
        self._instant = gui.add_html("")
        self._timeline = gui.add_html(panels.timeline(replay))
        self._add_controls(replay)
        tabs = gui.add_tab_group()
        with tabs.add_tab("Charts"):
            self._charts = gui.add_html(panels.charts(replay))
        with tabs.add_tab("View and layers"):
            self._add_switches(follow)
        self._show(replay)  # before the clock starts, since the first picture may have to compile
        self._clock_s = self._held_until_s = self._charted_s = time.monotonic()

    def tick(self, replay: Replay) -> None:
        """Obey the user, show the present instant, and let the time pass that this took, if a page is open."""
        while not self._asked.empty():
            self._asked.get()(replay)
        self._show(replay)
        time.sleep(max(0.0, self._clock_s + _TICK_S - time.monotonic()))
        before_s, self._clock_s = self._clock_s, time.monotonic()
        if self._clock_s > self._held_until_s and self._server.get_clients():
            self._playback.advance(replay, self._clock_s - before_s)

    def _show(self, replay: Replay) -> None:
        playback, moment = self._playback, replay.at(self._playback.t_s)
        is_due = self._charted is not replay and (playback.paused or time.monotonic() > self._charted_s)
        if is_due or axis_s(replay) != self._slider.max:
            self._timeline.content, self._charts.content = panels.timeline(replay), panels.charts(replay)
            self._slider.max = axis_s(replay)
            self._charted, self._charted_s = replay, time.monotonic() + _CHARTS_EVERY_S
        shown = replay, moment.step, playback.remark(replay), self._overlay.value, self._stage.follows
        if shown == self._shown:
            return
        image, caption = self._camera.draw(replay, moment.t_s, self._overlay.value)
        with self._server.atomic():
            self._stage.show(replay, moment)
            self._instant.content = panels.instant(replay, moment, caption, playback.remark(replay))
            self._slider.value = round(moment.t_s, 3)  # type: ignore[misc]
            if image is not self._image:
                self._picture.image = self._image = image
        self._shown = shown

    def _add_controls(self, replay: Replay) -> None:
        gui, playback = self._server.gui, self._playback
        buttons: dict[str, tuple[str, str, Action]] = {  # by their signs: the key, the meaning and the action
            "|◂": ("P", "Previous event", playback.previous_event),
            "◂": ("arrowleft", "Step back", partial(playback.step, count=-1)),
            "play": ("space", "Play or pause", playback.toggle),
            "▸": ("arrowright", "Step on", partial(playback.step, count=1)),
            "▸|": ("N", "Next event", playback.next_event),
            "½×": ("arrowdown", "Slower", lambda _: playback.slower()),
            "2×": ("arrowup", "Faster", lambda _: playback.faster()),
        }
        group = gui.add_button_group("Ctrl-K: keys", list(buttons))
        group.on_click(self._asking(lambda now: buttons[group.value][2](now)))
        self._slider = gui.add_slider("Time, s", 0.0, axis_s(replay), 0.001, 0.0)
        self._slider.on_update(self._dragged)
        for key, meaning, action in (*buttons.values(), *self._other_keys()):
            gui.add_command(meaning, hotkey=key).on_trigger(self._asking(action))  # type: ignore[arg-type]

    def _add_switches(self, follow: bool) -> None:
        gui = self._server.gui
        self._follow = gui.add_checkbox("follow the target", follow)
        self._follow.on_update(self._asking(lambda now: self._stage.aim(now, self._follow.value)))
        self._overlay = gui.add_checkbox("camera's marks", True)
        for name in LAYERS:
            gui.add_checkbox(name, True).on_update(partial(self._switched, name))

    def _other_keys(self) -> list[tuple[str, str, Action]]:
        playback = self._playback

        def toggle(checkbox: Any) -> None:
            checkbox.value = not checkbox.value

        def jump(share: float, replay: Replay) -> None:
            playback.seek(replay, share * replay.end_s)

        return [
            (",", "Back 1 s", lambda now: playback.seek(now, playback.t_s - 1)),
            (".", "On 1 s", lambda now: playback.seek(now, playback.t_s + 1)),
            ("F", "Follow the target, or stop", lambda _: toggle(self._follow)),
            ("R", "Reset the view", lambda now: self._stage.aim(now, self._follow.value)),
            ("O", "Show or hide the camera's marks", lambda _: toggle(self._overlay)),
            ("Q", "Quit", lambda _: self._server.dismiss()),
            ("E", "Go to the end", partial(jump, 1.0)),
            *((str(tenths), f"Go to {10 * tenths} %", partial(jump, tenths / 10)) for tenths in range(10)),
        ]

    def _asking(self, action: Action) -> Callable[[Any], Any]:
        """viser calls a coroutine in the order of the events, and a function from any of its threads."""

        async def ask(_: Any) -> None:
            self._asked.put(action)

        return ask

    async def _dragged(self, event: Any) -> None:
        if event.client:  # not our own update
            self._held_until_s = time.monotonic() + _DRAG_S
            self._asked.put(partial(self._playback.seek, t_s=event.target.value))

    def _switched(self, layer: str, event: Any) -> None:
        self._stage.layers[layer].visible = event.target.value
