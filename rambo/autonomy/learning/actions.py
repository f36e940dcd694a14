"""From a policy's action, whose numbers run from −1 to 1, to commands that keep the arm's limits."""

import math

import numpy as np

from rambo.autonomy.control.servo import ramp
from rambo.autonomy.learning.tool import Tool
from rambo.autonomy.planning.profiles import limits_of
from rambo.errors import InputError
from rambo.geometry import Floats
from rambo.interface import Briefing, Command

FRAMES = ("joints", "tool")
REPEAT = 24  # the physics steps that an action lasts, unless the user chooses
_LIMIT_SHARE, _RANGE_MARGIN_RAD = 0.9, 0.005  # of each speed and acceleration limit; and from the ends of each range
_FASTEST_TWIST = np.repeat([math.pi, 1.0], 3)  # rad/s, then m/s
_DAMPING = 0.03  # of least squares, which keeps the joints slow at a singularity


class Drive:
    """An action is the joints' rates or the tool's twist, then the laser, then any jaws. It lasts `repeat` steps."""

    def __init__(self, briefing: Briefing, frame: str, repeat: int) -> None:
        if frame not in FRAMES:
            raise InputError(f"must be {' or '.join(FRAMES)}, not {frame!r}", key="action")
        if not isinstance(repeat, int | np.integer) or repeat < 1:
            raise InputError(f"must be a whole number of steps, at least 1, not {repeat!r}", key="repeat")
        self._limits = limits_of(briefing.arm, _RANGE_MARGIN_RAD, _LIMIT_SHARE, _LIMIT_SHARE)
        self._tool = Tool(briefing) if frame == "tool" else None
        self._repeat, self._step_s = int(repeat), briefing.step_s
        self._rates = len(_FASTEST_TWIST if self._tool else briefing.arm.axes)
        self.size = self._rates + 1 + bool(briefing.task.capture)

    def commands(self, action: Floats, last: Command) -> list[Command]:
        """Those that follow the `last`, as near to the action as the acceleration limits and the ranges allow."""
        if action.shape != (self.size,) or not np.isfinite(action).all():
            raise InputError(f"must be {self.size} finite numbers, not {str(action.tolist())[:200]}", key="action")
        shares, (laser, *jaws) = action[: self._rates].clip(-1, 1), action[self._rates :]
        wanted = self._joint_rates(self._tool.jacobian(last.q), shares) if self._tool else self._limits.speed * shares
        states = ramp(self._limits, np.array([last.q, last.qd], float), wanted, self._repeat, self._step_s)
        laser_on, close_jaws = bool(laser > 0), bool(sum(jaws) > 0)
        return [Command(q=q, qd=qd, laser_on=laser_on, close_jaws=close_jaws) for q, qd in states]

    def action_of(self, q: Floats, command: Command) -> Floats:
        """The one that asks, at q, for the command's rates. What is faster than an action can be is clipped."""
        qd = command.qd
        shares = self._tool.jacobian(q).dot(qd) / _FASTEST_TWIST if self._tool else qd / self._limits.speed
        switches = np.where([command.laser_on, command.close_jaws], 1.0, -1.0)
        return np.append(shares.clip(-1, 1), switches)[: self.size]

    def _joint_rates(self, jacobian: Floats, shares: Floats) -> Floats:
        """Where one joint would be too fast, all slow down together, which keeps the tool's direction."""
        square = jacobian.dot(jacobian.T) + _DAMPING**2 * np.eye(6)
        qd = jacobian.T.dot(np.linalg.solve(square, _FASTEST_TWIST * shares))
        return np.asarray(qd / max(1.0, np.abs(qd / self._limits.speed).max()))
