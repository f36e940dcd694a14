"""How the robot behaves: the keys of an agent's YAML file."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class PerceptionSettings(_Section):
    method: Literal["lines", "paper"] = Field(default="lines", description="How corners and their edges are found.")


class PoseSettings(_Section):
    estimator: Literal["vision", "paper", "oracle"] = Field(
        default="vision", description="`oracle` is given true poses by the runner."
    )
    edge_spacing_px: float = Field(
        default=7.0, ge=2, le=50, description="Distance between the points sought along an edge."
    )
    period_s: float = Field(default=0.0, ge=0, le=5, description="Least simulated time between two frames used.")
    latency_s: float = Field(default=0.0, ge=0, le=3, description="Simulated time from a frame's arrival to its pose.")
    confirm_s: float = Field(
        default=0.2, ge=0, le=10, description="How long a new pose must track before it is believed."
    )


class PredictionSettings(_Section):
    method: Literal["rigid", "polynomial", "screw"] = Field(default="rigid", description="The model of the motion.")
    window_s: float = Field(default=8.0, ge=0.2, le=120, description="How far back `polynomial` and `screw` fit.")
    degree: int = Field(default=2, ge=1, le=5, description="Of `polynomial`.")
    spin_drift_deg_s: float = Field(default=0.00004, ge=0, le=100, description="Unmodelled change of spin in 1 s (σ).")
    velocity_drift_mm_s: float = Field(
        default=0.0001, ge=0, le=1000, description="Unmodelled change of velocity in 1 s (σ)."
    )


class PlanningSettings(_Section):
    reach: Literal["joint", "cubic", "blend"] = Field(default="joint", description="The shape of a move to a goal.")
    duration: Literal["sweep", "linear"] = Field(default="sweep", description="How long `cubic` and `blend` take.")
    order: Literal["exact", "paper", "greedy", "exhaustive"] = Field(default="exact", description="How it is chosen.")
    horizon_s: float = Field(
        default=30.0, ge=2, le=300, description="How far ahead windows are sought, beyond one dwell."
    )
    period_s: float = Field(
        default=0.5, ge=0, le=10, description="Time between plans when nothing calls for one sooner."
    )
    speed_share: float = Field(default=0.96, ge=0.1, le=0.98, description="Share of each speed limit that plans use.")
    accel_share: float = Field(
        default=0.9, ge=0.1, le=0.95, description="Share of each acceleration limit that plans use."
    )
    cone_share: float = Field(
        default=0.8, ge=0, le=0.9, description="Share of the acceptance cone that the beam may lean."
    )
    far_share: float = Field(
        default=0.95, ge=0.5, le=0.99, description="How far through the allowed range the furthest goal point lies."
    )
    near_share: float = Field(default=0.05, ge=0.01, le=0.99, description="Likewise the nearest.")
    view_scale: float = Field(
        default=1.0, ge=0.5, le=4, description="Where it waits, over the distance at which the target just fits."
    )
    learn_s: float = Field(default=0.5, ge=0, le=60, description="Longest wait for the spin to be known, at first.")
    clearance_m: float = Field(
        default=0.02, ge=0.003, le=0.5, description="Least planned gap to target, floor and itself."
    )
    clearance_sigmas: float = Field(
        default=2.0, ge=0, le=10, description="Least gap to the target in σ of its forecast, adding up to 0.1 m."
    )


class ControlSettings(_Section):
    trigger_sigmas: float = Field(
        default=1.5, ge=0, le=10, description="Room left for the pose's error before the laser is switched on."
    )


def _names_a_class(text: str) -> str:
    module, _, name = text.partition(":")
    if not all(part.isidentifier() for part in (*module.split("."), name)) or module.endswith(".py"):
        raise ValueError("write module:Class, like tracker:Tracker for the class Tracker in tracker.py")
    return text


class PluginSettings(_Section):
    use: Annotated[str, AfterValidator(_names_a_class)] = Field(description="The class, as `module:Class`.")
    options: dict[str, Any] = Field(default_factory=dict, description="Its constructor's keyword arguments.")


class Plugins(_Section):
    """A user's classes. They are only names here: the runner imports them."""

    estimator: PluginSettings | None = None
    predictor: PluginSettings | None = None
    planner: PluginSettings | None = None
    agent: PluginSettings | None = None

    @property
    def named(self) -> dict[str, PluginSettings]:
        return {role: plugin for role, plugin in self if plugin}


class Settings(_Section):
    format: Literal[1] = 1
    perception: PerceptionSettings = Field(default_factory=PerceptionSettings)
    pose: PoseSettings = Field(default_factory=PoseSettings)
    prediction: PredictionSettings = Field(default_factory=PredictionSettings)
    planning: PlanningSettings = Field(default_factory=PlanningSettings)
    control: ControlSettings = Field(default_factory=ControlSettings)
    plugins: Plugins = Field(default_factory=Plugins)
