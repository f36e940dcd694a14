"""Ctrl-C and SIGTERM as a request to stop between two steps."""

import signal
import threading
from collections.abc import Callable
from typing import Any

from rambo.recording.result import Result


class Interrupted(KeyboardInterrupt):
    """Raised once the interrupted run has been saved, so that a loop of runs stops too."""

    def __init__(self, result: Result) -> None:
        super().__init__(result.detail)
        self.result = result


class StopRequest:
    """While it is entered, a signal sets `made`. A second one, or one while `urgent()`, raises KeyboardInterrupt."""

    def __init__(self, urgent: Callable[[], bool]) -> None:
        self.made = False
        self._urgent = urgent
        self._previous: dict[int, Any] = {}

    def __enter__(self) -> "StopRequest":
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):  # leave a host's own
                    self._previous[number] = signal.signal(number, self._receive)
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._previous.items():
            signal.signal(number, handler)

    def _receive(self, *_: object) -> None:
        again, self.made = self.made, True
        if again or self._urgent():
            raise KeyboardInterrupt
