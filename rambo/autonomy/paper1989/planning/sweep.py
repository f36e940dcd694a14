"""The sweep over a reach's duration T, laid out in full to be drawn."""

from dataclasses import dataclass

import numpy as np

from rambo.autonomy.paper1989.planning.durations import SHORTEST_S
from rambo.autonomy.paper1989.planning.tool_path import LONGEST_S, demands, hold_ends, stays_clear, tool_route
from rambo.autonomy.paper1989.planning.tool_planner import ToolPlanner
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry import Flags, Floats
from rambo.geometry.screw import resampled
from rambo.interface import Briefing, Forecast
from rambo.kinematics.inverse import elbow_of


@dataclass(frozen=True, kw_only=True, eq=False)
class Sweep:
    """One entry a duration. Shares are of the limits that plans use, and NaN where the tool leaves the arm's reach."""

    durations_s: Floats
    speed_shares: Floats  # at the peak, of the joint that comes nearest its limit
    accel_shares: Floats
    in_range: Flags  # every joint, all the way
    clear: Flags  # of the target, the floor, the keep-out volumes and the arm itself
    can_hold: Flags  # the goal can be followed from that arrival for the whole dwell
    chosen: int | None  # the shortest that passes every test


def sweep_durations(
    briefing: Briefing,
    state: Floats,
    forecast: Forecast,
    name: str,
    t_s: float | None = None,
    settings: PlanningSettings | None = None,
) -> Sweep:
    """The direct reaches to a diode or handle from a state, (2, n) angles and rates, at `t_s`.

    By default that is when the forecast begins. They are blends if the settings say so, and otherwise cubics.
    """
    settings, t = settings or PlanningSettings(), float(forecast.t_s[0] if t_s is None else t_s)
    planner, times = ToolPlanner(briefing, settings), np.arange(t, forecast.t_s[-1] + 1e-9, GRID_S)
    scene, future = planner.scene, Future(t, GRID_S, resampled(forecast.t_s, forecast.X_WB, times), planner.envelope)
    point = planner.axial_points(name, elbow_of(scene.linkage, state[0]))[0]
    leg = planner.first_leg(t, np.array(state, float), future, name, point)
    arrivals = np.arange(round(SHORTEST_S / GRID_S), min(round(LONGEST_S / GRID_S) + 1, len(times) - 1))
    shares, passed = np.full((len(arrivals), 2), np.nan), np.zeros((len(arrivals), 3), bool)
    for i, k in enumerate(arrivals.tolist()):
        route = tool_route(scene, future, leg, k, np.empty(0))
        if len(route.t_s):
            speed, accel, in_range = demands(scene.limits, route)
            shares[i] = speed, accel
            passed[i] = in_range, stays_clear(scene, future, route), len(hold_ends(scene, future, leg, k, route)) > 0
    good = np.flatnonzero(passed.all(1) & (shares <= 1).all(1))
    return Sweep(
        durations_s=GRID_S * arrivals.astype(float),
        speed_shares=shares[:, 0],
        accel_shares=shares[:, 1],
        in_range=passed[:, 0],
        clear=passed[:, 1],
        can_hold=passed[:, 2],
        chosen=int(good[0]) if len(good) else None,
    )
