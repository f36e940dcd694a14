"""How the robot behaves: the keys of an agent's YAML file."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class PerceptionSettings(_Section):
    method: Literal["lines", "paper"] = "lines"
    """How corners and their edges are found: by joining line segments, or by the 1989 paper's sector filter."""


class PoseSettings(_Section):
    estimator: Literal["vision", "paper", "oracle"] = "vision"
    """`vision` is the default tracker and `paper` the 1989 one. `oracle` is given the true poses by the runner."""
    edge_spacing_px: float = Field(default=7.0, ge=2, le=50)
    """The distance between the points that are sought along each edge of the model."""
    period_s: float = Field(default=0.0, ge=0, le=5)
    """The least simulated time between two frames that are used. At 0, every frame is."""
    latency_s: float = Field(default=0.0, ge=0, le=3)
    """The simulated time from a frame's arrival until its pose is available."""
    confirm_s: float = Field(default=0.2, ge=0, le=10)
    """How long a new pose must be tracked before the agent believes it."""


class PredictionSettings(_Section):
    method: Literal["rigid", "polynomial", "screw"] = "rigid"
    """The motion model. `rigid` is a Kalman filter on a torque-free body, `polynomial` fits a polynomial to each
    coordinate, and `screw` fits a constant screw motion."""
    window_s: float = Field(default=8.0, ge=0.2, le=120)
    """How far back in time `polynomial` and `screw` fit."""
    degree: int = Field(default=2, ge=1, le=5)
    """The degree of the polynomials that `polynomial` fits."""
    spin_drift_deg_s: float = Field(default=0.00004, ge=0, le=100)
    """Process noise: the σ of the unmodelled change in angular velocity over 1 s."""
    velocity_drift_mm_s: float = Field(default=0.0001, ge=0, le=1000)
    """Process noise: the σ of the unmodelled change in velocity over 1 s."""


class PlanningSettings(_Section):
    reach: Literal["joint", "cubic", "blend"] = "joint"
    """The shape of a move to a goal. With `joint`, each joint has a trapezoidal speed profile; `cubic` and `blend` are
    the 1989 paper's curves for the tool."""
    duration: Literal["sweep", "linear"] = "sweep"
    """How long a `cubic` or `blend` move takes. `sweep` finds the shortest duration that keeps the limits, and `linear`
    makes it proportional to the distance."""
    order: Literal["exact", "paper", "greedy", "exhaustive"] = "exact"
    """How the order of the goals is chosen: by `exact` dynamic programming, by the 1989 `paper`'s approximation to it,
    by a `greedy` choice of the shortest move, or by `exhaustive` search."""
    horizon_s: float = Field(default=30.0, ge=2, le=300)
    """How far ahead, beyond one dwell, the planner seeks windows in which a goal can be held."""
    period_s: float = Field(default=0.5, ge=0, le=10)
    """The time between plans when nothing calls for one sooner. At 0, it plans at every frame."""
    speed_share: float = Field(default=0.96, ge=0.1, le=0.98)
    """The share of each joint's speed limit that plans may use."""
    accel_share: float = Field(default=0.9, ge=0.1, le=0.95)
    """The share of each joint's acceleration limit that plans may use."""
    cone_share: float = Field(default=0.8, ge=0, le=0.9)
    """How far the beam may lean from a lens's axis, as a share of `task.acceptance_deg`."""
    far_share: float = Field(default=0.95, ge=0.5, le=0.99)
    """Where the furthest goal point lies in `task.range_m`: 0 is the least distance, and 1 the greatest."""
    near_share: float = Field(default=0.05, ge=0.01, le=0.99)
    """Where the nearest goal point lies in `task.range_m`, on the same scale."""
    view_scale: float = Field(default=1.0, ge=0.5, le=4)
    """The distance from which the arm watches while it waits, over that at which the target just fits the frame."""
    learn_s: float = Field(default=0.5, ge=0, le=60)
    """After the target is first seen, the longest that the agent waits for its spin to be known."""
    clearance_m: float = Field(default=0.02, ge=0.003, le=0.5)
    """The least gap that plans leave between the arm and the target, the floor or itself."""
    clearance_sigmas: float = Field(default=2.0, ge=0, le=10)
    """The least gap to the target in σ of its forecast, which adds at most 0.1 m. It is not used with a plug-in
    predictor."""


class ControlSettings(_Section):
    trigger_sigmas: float = Field(default=1.5, ge=0, le=10)
    """The margin, in σ of the pose's error, by which the beam must be on the lens before the laser is switched on."""


class IntegritySettings(_Section):
    enabled: bool = True
    """Whether the agent tests its briefing against what it sees, learns its errors, and allows for them."""
    stray_budget_s: float = Field(default=1.4, ge=0, le=1e4)
    """How long the beam may have been off every lens before the agent holds its fire. The first dwell is always tried,
    and each further dwell's worth lets it search once more for a beam that is out of true."""


def _names_a_class(text: str) -> str:
    module, _, name = text.partition(":")
    if not all(part.isidentifier() for part in (*module.split("."), name)) or module.endswith(".py"):
        raise ValueError("write module:Class, like tracker:Tracker for the class Tracker in tracker.py")
    return text


class PluginSettings(_Section):
    use: Annotated[str, AfterValidator(_names_a_class)]
    """The class, written as `module:Class`."""
    options: dict[str, Any] = Field(default_factory=dict)
    """Keyword arguments for its constructor."""


class Plugins(_Section):
    """A user's classes. They are only names here: the runner imports them."""

    estimator: PluginSettings | None = None
    """Your own pose estimator, in place of `pose.estimator`."""
    predictor: PluginSettings | None = None
    """Your own motion predictor, in place of `prediction`."""
    planner: PluginSettings | None = None
    """Your own planner, in place of the built-in one."""
    agent: PluginSettings | None = None
    """Your own agent, in place of every stage."""

    @property
    def named(self) -> dict[str, PluginSettings]:
        return {role: plugin for role, plugin in self if plugin}


class Settings(_Section):
    format: Literal[1] = 1
    """The version of this file format."""
    perception: PerceptionSettings = Field(default_factory=PerceptionSettings)
    """How features are found in a frame."""
    pose: PoseSettings = Field(default_factory=PoseSettings)
    """How the target's pose is estimated from frames."""
    prediction: PredictionSettings = Field(default_factory=PredictionSettings)
    """How the target's motion is predicted from its poses."""
    planning: PlanningSettings = Field(default_factory=PlanningSettings)
    """How the arm's moves are planned."""
    control: ControlSettings = Field(default_factory=ControlSettings)
    """When the laser fires."""
    integrity: IntegritySettings = Field(default_factory=IntegritySettings)
    """What the agent does when the world is not as briefed."""
    plugins: Plugins = Field(default_factory=Plugins)
    """Classes of your own that replace stages of the agent."""
