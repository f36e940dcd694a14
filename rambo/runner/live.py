"""Watching a run as it happens. The page reads a log of its own, and only ever makes the run wait."""

import contextlib
import signal
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

from rambo.interface import Belief, Observation
from rambo.recording.recorder import Recorder
from rambo.recording.replay import Replay
from rambo.runner.episode import Episode
from rambo.runner.play import Watcher
from rambo.viewer.live.playback import Playback
from rambo.viewer.live.server import Server, check_display
from rambo.viewer.live.window import Window
from rambo.viewer.video.writer import LAST_PICTURE_S

BROWSER_S = 15.0  # the run waits this long for its page to open
MOST_UNSEEN_S = 0.1  # of wall time: a simulation that cannot keep up with the clock is still shown this often


@contextlib.contextmanager
def live_view(also: Watcher, announce: Callable[[str], None]) -> Iterator[Watcher]:
    """Gives the watcher for one run, which opens a browser. While no page is open, the run goes on at full speed."""
    check_display()
    with Server() as server:
        view = _LiveView(server, announce)

        def watcher(episode: Episode, seen: Observation, belief: Belief) -> None:
            also(episode, seen, belief)
            view.add(episode, seen, belief)

        yield watcher
        with contextlib.suppress(KeyboardInterrupt):  # the run is over and saved
            view.linger()


class _LiveView:
    def __init__(self, server: Server, announce: Callable[[str], None]) -> None:
        self._server, self._announce, self._playback = server, announce, Playback()
        self._recorder: Recorder | None = None
        self._showing: tuple[Window, Replay] | None = None
        self._shown_at_s = 0.0

    def add(self, episode: Episode, seen: Observation, belief: Belief) -> None:
        """Returns once the time on show has passed this step."""
        world, scene = episode.world, episode.scene
        own_frame = not scene.scenario.target.known
        self._recorder = self._recorder or Recorder(len(scene.arm.axes), len(scene.task.names), own_frame=own_frame)
        self._recorder.add(seen, world.state, world.dwells.progress, belief)
        if not self._server.is_watched():
            self._playback.t_s = seen.t_s
            return
        overdue = time.monotonic() > self._shown_at_s + MOST_UNSEEN_S
        if seen.t_s >= self._playback.t_s - 1e-9 or overdue or world.ending:
            with _dismissed_by_signals(self._server):
                self._show(episode, self._recorder)
            self._shown_at_s = time.monotonic()

    def linger(self) -> None:
        if self._showing:
            window, replay = self._showing
            self._playback.t_s, self._playback.paused = replay.end_s, False
            until_s = time.monotonic() + LAST_PICTURE_S
            while self._server.is_watched() and (self._playback.paused or time.monotonic() < until_s):
                window.tick(replay)
                self._playback.seek(replay, self._playback.t_s)

    def _show(self, episode: Episode, recorder: Recorder) -> None:
        replay = Replay(episode.scene, recorder.finish(bool(episode.ending)), live=True, stored_frames=episode.store)
        playback = self._playback
        window = self._showing[0] if self._showing else self._open(replay)
        self._showing = window, replay
        playback.seek(replay, playback.t_s)
        while self._server.is_watched() and playback.t_s <= replay.end_s + 1e-9:
            window.tick(replay)

    def _open(self, replay: Replay) -> Window:
        window = Window(self._server, replay, self._playback)
        self._server.open_browser(BROWSER_S)
        self._announce(self._server.address)
        return window


@contextlib.contextmanager
def _dismissed_by_signals(server: Server) -> Iterator[None]:
    """The runner stops between two steps, and a paused page would keep it from ever getting there."""
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: handler for number in numbers if callable(handler := signal.getsignal(number))}

    def receive(number: int, frame: Any) -> None:
        server.dismiss()
        handlers[signal.Signals(number)](number, frame)

    for number in handlers:
        signal.signal(number, receive)
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
