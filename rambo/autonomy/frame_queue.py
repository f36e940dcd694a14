"""Frames waiting to be processed, at the rate and with the latency that the pose settings simulate."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rambo.autonomy.perception.picture import StereoFrame
from rambo.autonomy.settings import PoseSettings
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, Frame, Observation

_ENCODER_MEMORY_S = 12.0  # a frame that arrives later than this cannot be placed, and is dropped


def baseline_of(briefing: Briefing) -> float | None:
    """If it has two cameras that differ only by a shift along their x axis: that shift."""
    first, *others = briefing.cameras
    if len(others) != 1 or not (first.X_FC and others[0].X_FC):
        return None
    X_CR = first.X_FC.inverse() @ others[0].X_FC
    is_alike = replace(others[0], name=first.name, has_depth=first.has_depth) == first
    is_shifted = np.allclose(X_CR.matrix, Pose.of(np.eye(3), X_CR.p * [1, 0, 0]).matrix, atol=1e-6)
    return float(X_CR.p[0]) if is_alike and is_shifted else None


class FrameQueue:
    def __init__(self, briefing: Briefing, settings: PoseSettings, baseline_m: float | None = None) -> None:
        """With a baseline, the first two cameras are a stereo pair, and each two of their frames become one."""
        self._baseline_m = baseline_m
        self._step_s, self._settings = briefing.step_s, settings
        self._free_s = {camera.name: 0.0 for camera in briefing.cameras}  # when each one's next frame may be taken
        self._encoders: deque[Floats] = deque(maxlen=round(_ENCODER_MEMORY_S / briefing.step_s))
        self._waiting: deque[tuple[float, Frame, Floats]] = deque()  # each after the time when it is due

    def add(self, observation: Observation) -> None:
        """Call at every step. A frame is skipped while its camera's last one is still being processed."""
        self._encoders.append(observation.q)
        frames = observation.frames
        if self._baseline_m and len(frames) == 2:
            frames = (StereoFrame.of(frames[0], frames[1].image, self._baseline_m),)
        for frame in frames:
            steps_ago = round((observation.t_s - frame.t_s) / self._step_s)
            if steps_ago < len(self._encoders) and observation.t_s >= self._free_s[frame.camera]:
                now_s = observation.t_s - self._step_s / 2  # so that a time due at a step is not missed by rounding
                self._waiting.append((now_s + self._settings.latency_s, frame, self._encoders[-1 - steps_ago]))
                self._free_s[frame.camera] = now_s + self._settings.period_s

    def is_due(self, t: float) -> bool:
        return bool(self._waiting) and self._waiting[0][0] <= t

    def pop_due(self, t: float) -> Iterator[tuple[Frame, Floats]]:
        """Each frame with the joint angles at its capture."""
        while self.is_due(t):
            yield self._waiting.popleft()[1:]
