"""What the robot believes and intends. It is logged for viewers and statistics, and never affects the cell.

A part that has not changed since the last step is the same object, so a log need only keep new ones.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rambo.geometry import Flags, Floats, Polyhedron, Pose
from rambo.interface.briefing import Diode


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Overlay:
    """What the agent saw in one frame."""

    t_s: float  # the frame's capture time
    points_px: Floats  # (N, 2) edge points or corners found
    inliers: Flags  # (N,) those that agree with the model
    X_CB: Pose | None = None  # the pose fitted to this frame alone


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Forecast:
    """The target's predicted motion."""

    t_s: Floats  # (N,) evenly spaced
    X_WB: Floats  # (N, 4, 4)


@dataclass(frozen=True, kw_only=True, slots=True)
class Visit:
    """When the beam is planned to be on a diode, or the tool at the handle of that name."""

    diode: str
    from_s: float
    until_s: float


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Plan:
    """The diodes in their planned order, and the joint path as far as it has been worked out."""

    visits: tuple[Visit, ...]
    t_s: Floats  # (N,)
    q: Floats  # (N, joints)
    reaches: int = 0  # how many were computed to choose the order


@dataclass(frozen=True, kw_only=True, slots=True)
class Concern:
    """A way in which the agent has found the world not to be as briefed, or what it gave up for that."""

    kind: str  # one word, such as `miscalibrated` or `held_fire`
    t_s: float  # when it was first noticed
    text: str


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Reconstruction:
    """What the agent has made of an unknown target so far. The frame B is then its own choice, fixed to the body."""

    mesh: Polyhedron  # closed, round all that is not known to be empty
    seen: Flags  # (T,) the triangles that were measured; the others only bound what has not been seen
    lenses: tuple[Diode, ...] = ()  # each has its diode's name once that has lit, and until then an empty one


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Belief:
    """Every part is optional. The pose is for this instant; the rest may be as of the latest frame or plan."""

    # The default agent's: search, learn, relearn, reach, wait, hold, look, retreat, approach, close, back, brake, done;
    # and explore, where the target is not known.
    phase: str = ""
    X_WB: Pose | None = None
    covariance: Floats | None = None  # (6, 6) of X_WB: a small rotation about W's axes, then B's origin in W
    w_WB_B: Floats | None = None  # spin, rad/s
    v_W: Floats | None = None  # velocity of the centre of mass
    p_BG: Floats | None = None  # centre of mass
    inertia_B: Floats | None = None  # (3, 3) about the centre of mass, scaled to a trace of 3
    forecast: Forecast | None = None
    plan: Plan | None = None
    overlay: Overlay | None = None
    stage_times_s: Mapping[str, float] = field(default_factory=dict)  # wall time of the stages run in this step
    concerns: tuple[Concern, ...] = ()  # all so far; the last belief's are in the run's result
    mass_kg: float | None = None  # identified after a catch; the last belief's is in the run's result
    inertia_kg_m2: Floats | None = None  # (3, 3) likewise, about the centre of mass and in B
    shape: Reconstruction | None = None  # where the target is not known
