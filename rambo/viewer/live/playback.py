"""The time on show, and the ways to move it."""

from dataclasses import dataclass

from rambo.recording.replay import Replay
from rambo.sim.clock import STEP_S

SPEEDS = (0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
_SAME_S = 1e-6
_JUST_PASSED_S = 0.3  # of the wall clock: while playing, going back skips an event this recent
_LONGEST_STEP_S = 0.1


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

    def step(self, replay: Replay, count: int) -> None:
        """Pause, and move by frames, or below normal speed by physics steps. A live run goes on if need be."""
        frame_steps = max(1, round(min(1 / replay.scene.scenario.camera.rate_hz, _LONGEST_STEP_S) / STEP_S))
        seconds, self.paused = count * STEP_S * (1 if self.speed < 1 else frame_steps), True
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

    def remark(self, replay: Replay) -> str:
        is_now = replay.live and self.t_s > replay.end_s - STEP_S
        return f"{'paused' if self.paused else 'live' if is_now else 'playing'} · {self.speed:g}×"
