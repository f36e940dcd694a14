"""PyBullet's window, as a screen that shows pictures and reports keys and the mouse.

It lives in a process of its own, `screen_process`, because PyBullet's C code ends the process when there is no
display and when the window is closed. Neither may cost a run.
"""

import contextlib
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from rambo.errors import InputError
from rambo.geometry import Image
from rambo.viewer import theme
from rambo.viewer.video import canvas

WIDTH, HEIGHT = 1280, 752
POLL, PICTURE = b"?", b"!"  # the two requests; a picture's bytes follow the second. Each gets a line of JSON back.
_STARTING = "Starting. The first time takes longer, because the inner loops are being compiled."
_INSTEAD = "`rambo replay RUN --video out.mp4` needs none"


@dataclass(frozen=True)
class Event:
    """`key`, which has a `name`; `press`, `move` and `release` of the left button, at x, y; `wheel`, by y notches."""

    kind: str
    name: str = ""
    x: float = 0.0
    y: float = 0.0


class Screen:
    """Is open once it is made. The window takes up one picture while the caller draws the next."""

    def __init__(self) -> None:
        if sys.platform not in ("win32", "darwin") and not os.environ.get("DISPLAY"):
            raise InputError(f"there is no display for a window; {_INSTEAD}")
        command = [sys.executable, "-m", "rambo.viewer.live.screen_process"]
        home = Path(__file__).parents[3]  # so that it imports this very package, and nothing from the user's folder
        self._process = subprocess.Popen(
            command, cwd=home, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        self._requests, self._replies = self._process.stdin, self._process.stdout
        self.is_open = True
        notice = canvas.blank(WIDTH, HEIGHT, theme.PAGE)
        canvas.write(notice, WIDTH / 2, HEIGHT / 2, _STARTING, 18, theme.MUTED, align="centre")
        self.show(notice)
        if not self.is_open:
            raise InputError(f"no window with OpenGL 3 could be opened on this display; {_INSTEAD}")

    def show(self, picture: Image | None) -> list[Event]:
        """What the user did lately. With no picture, the last one stays."""
        if not self.is_open:
            return []
        try:
            events = [Event(**event) for event in json.loads(self._replies.readline())]
            self._requests.write(POLL if picture is None else PICTURE + picture.tobytes())
            self._requests.flush()
        except (OSError, ValueError):
            self.close()
            return []
        return events

    def dismiss(self) -> None:
        """Make the window go, as if the user had closed it. Safe in a signal handler."""
        self._process.kill()

    def close(self) -> None:
        self.is_open = False
        self.dismiss()
        self._process.wait()
        for pipe in (self._requests, self._replies):
            with contextlib.suppress(OSError):
                pipe.close()
