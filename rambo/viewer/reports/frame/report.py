"""One frame of a run, through each stage of the 1989 paper, as one HTML page for teaching."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.formats.models import validate
from rambo.formats.yaml_text import read_yaml
from rambo.geometry import Pose
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Briefing
from rambo.recording.folder import AGENT, FRAME_REPORT
from rambo.recording.replay import open_replay
from rambo.scenario.scene import Scene
from rambo.viewer.quantities import angle, length
from rambo.viewer.reports.frame import pictures
from rambo.viewer.reports.frame.analysis import FrameAnalysis, analyse_frame
from rambo.viewer.reports.frame.pictures import vote_chart
from rambo.viewer.reports.frame.sweep import SweptReach, reach_at, sweep_chart
from rambo.viewer.reports.page import write_page


class PoseErrorRow(NamedTuple):
    """A pose's errors, in words."""

    attitude: str
    centre: str
    twin_attitude: str | None  # the smaller error, where a symmetry of the shape accounts for the rest


def write_frame_report(folder: Path, number: int, briefing_of: Callable[[Scene], Briefing]) -> Path:
    replay = open_replay(folder)
    scene, frames = replay.scene, replay.log.frames
    if not 0 <= number < len(frames.t_s):
        held = f"its frames are 0 to {len(frames.t_s) - 1}" if len(frames.t_s) else "no frame reached its agent"
        raise InputError(f"this run has no frame {number}; {held}", folder, key="--frame")
    settings = validate(Settings, read_yaml(folder / AGENT))
    analysis, arrived_s = analyse_frame(replay, number), float(frames.t_s[number])
    reach = reach_at(replay, arrived_s, briefing_of(scene), settings.planning)
    return write_page(
        folder / FRAME_REPORT.format(number),
        "frame.html",
        name=scene.name,
        number=number,
        captured_s=frames.captured_s[number],
        arrived_s=arrived_s,
        phase=replay.at(arrived_s).phase,
        result=replay.result,
        settings=settings,
        renderer=scene.scenario.camera.renderer,
        blank=analysis.blank,
        stages=analysis.stages,
        own=analysis.own,
        own_miss=_pose_error(analysis, analysis.own.X_CB if analysis.own else None),
        miss=_pose_error(analysis, analysis.X_CB),
        frame=pictures.frame_picture(analysis),
        sensors=pictures.sensor_picture(analysis),
        known=scene.scenario.target.known,
        filtered=pictures.filter_picture(analysis),
        edges=pictures.edge_picture(analysis),
        corners=pictures.corner_picture(analysis) if len(analysis.stages.corners_px) else None,
        triples=pictures.triple_picture(analysis) if len(analysis.stages.connections) else None,
        votes=vote_chart(analysis),
        pose=pictures.pose_picture(analysis),
        reach=reach,
        sweep=sweep_chart(reach) if isinstance(reach, SweptReach) else None,
    )


def _pose_error(analysis: FrameAnalysis, X_CB: Pose | None) -> PoseErrorRow | None:
    if X_CB is None:
        return None
    mesh, true = analysis.scene.mesh, analysis.true_X_CB
    turns = [true.angle_to(X_CB @ X_BB) for X_BB in symmetries_of(wireframe_of(mesh))]
    apart_m = math.dist(X_CB.apply(mesh.centre), true.apply(mesh.centre))
    return PoseErrorRow(angle(turns[0]), length(apart_m), angle(min(turns)) if np.argmin(turns) else None)
