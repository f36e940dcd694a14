"""viser's server, kept to this machine, and the browser that looks at it."""

import math
import os
import subprocess
import sys
import time

import rich
import viser

from rambo.errors import InputError

HOST = "127.0.0.1"
_RELOAD_S = 4.0  # a page that is gone for longer has been closed


class Server(viser.ViserServer):
    """Takes the first free port from the one given, or for 0 any. Use it in a `with` block."""

    def __init__(self, port: int = 0) -> None:
        console = rich.get_console()  # viser's banner would spoil --json
        was_quiet, console.quiet = console.quiet, True
        try:
            super().__init__(host=HOST, port=port, verbose=False)
        finally:
            console.quiet = was_quiet
        self._watched_until_s = self._grace_s = math.inf
        self._is_dismissed = False

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.flush()
        rich.get_console().quiet = True  # for good, since its thread may say goodbye some seconds later
        self.stop()

    @property
    def address(self) -> str:
        return f"http://{HOST}:{self.get_port()}"

    def open_browser(self, patience_s: float = math.inf) -> None:
        """From now on it is watched only while a page is open, or for so long before the first."""
        self._watched_until_s, self._grace_s = time.monotonic() + patience_s, _RELOAD_S
        # In a process apart, so that the browser neither writes to our output nor holds it open.
        command, nowhere = [sys.executable, "-I", "-m", "webbrowser", "-t", self.address], subprocess.DEVNULL
        self._opener = subprocess.Popen(command, stdin=nowhere, stdout=nowhere, stderr=nowhere, start_new_session=True)

    def is_watched(self) -> bool:
        if self.get_clients():
            self._watched_until_s = time.monotonic() + self._grace_s
        return not self._is_dismissed and time.monotonic() < self._watched_until_s

    def dismiss(self) -> None:
        """It is never watched again. Safe in a signal handler."""
        self._is_dismissed = True

    def request_share_url(self, verbose: bool = True) -> None:
        """Refused: any page could ask for it, and it would open a tunnel to the internet."""


def check_display() -> None:
    if sys.platform not in ("win32", "darwin") and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        instead = "`rambo replay RUN` needs none with --serve, --html FILE or --video FILE"
        raise InputError(f"there is no display for a browser; {instead}")
