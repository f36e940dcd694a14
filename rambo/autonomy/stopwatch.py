"""Wall time by stage. It is reported, and never decides anything."""

from time import perf_counter


class Stopwatch:
    def __init__(self) -> None:
        self.times_s: dict[str, float] = {}
        self._since = perf_counter()

    def lap(self, stage: str) -> None:
        """Charge the time since the last lap to a stage."""
        now = perf_counter()
        self.times_s[stage] = self.times_s.get(stage, 0.0) + now - self._since
        self._since = now
