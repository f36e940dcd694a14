"""Frames waiting to be processed, at the rate and with the latency that the pose settings simulate."""

from collections import deque
from collections.abc import Iterator

from rambo.autonomy.settings import PoseSettings
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, Frame, Observation
from rambo.kinematics.forward import link_poses

_ENCODER_MEMORY_S = 12.0  # a frame that arrives later than this cannot be placed, and is dropped


class FrameQueue:
    def __init__(self, briefing: Briefing, settings: PoseSettings) -> None:
        self._arm, self._step_s, self._settings = briefing.arm, briefing.step_s, settings
        self._X_FC = {camera.name: camera.X_FC or Pose(briefing.arm.X_FC) for camera in briefing.cameras}
        self._free_s = dict.fromkeys(self._X_FC, 0.0)  # when each camera's next frame may be taken
        self._encoders: deque[Floats] = deque(maxlen=round(_ENCODER_MEMORY_S / briefing.step_s))
        self._waiting: deque[tuple[float, Frame, Pose]] = deque()  # each after the time when it is due

    def add(self, observation: Observation) -> None:
        """Call at every step. A frame is skipped while its camera's last one is still being processed."""
        self._encoders.append(observation.q)
        for frame in observation.frames:
            steps_ago = round((observation.t_s - frame.t_s) / self._step_s)
            if steps_ago < len(self._encoders) and observation.t_s >= self._free_s[frame.camera]:
                now_s = observation.t_s - self._step_s / 2  # so that a time due at a step is not missed by rounding
                X_DC = Pose(link_poses(self._arm, self._encoders[-1 - steps_ago])[-1]) @ self._X_FC[frame.camera]
                self._waiting.append((now_s + self._settings.latency_s, frame, X_DC))
                self._free_s[frame.camera] = now_s + self._settings.period_s

    def is_due(self, t: float) -> bool:
        return bool(self._waiting) and self._waiting[0][0] <= t

    def pop_due(self, t: float) -> Iterator[tuple[Frame, Pose]]:
        """Each frame with X_DC, its camera's pose on the deck at its capture."""
        while self.is_due(t):
            yield self._waiting.popleft()[1:]
