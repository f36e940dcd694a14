"""Which instant of a run is on show."""

from dataclasses import dataclass

from rambo.recording.replay import Replay

SPEEDS = (0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
_SAME_S = 1e-6
_JUST_PASSED_S = 0.3  # of the wall clock: while playing, going back skips an event this recent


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
