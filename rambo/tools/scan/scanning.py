"""`rambo scan` writes three files.

| File | Holds |
|---|---|
| `shape.obj` | A closed mesh in metres, square to its smallest box. What never showed is closed by the convex hull. |
| `poses.csv` | That mesh's pose in the camera in each frame, and its spin, in the columns of `rambo track` |
| `scan.json` | What `--json` prints, as below |

| Key | Meaning |
|---|---|
| `frames`, `tracked` | How many there are, and how many have a pose |
| `turn_deg` | The widest angle between two views of the body |
| `fit_percent` | The mean share of the map's landmarks that a tracked frame bears out |
| `size_m`, `seen_percent` | The sides of the mesh's box, and the share of its area that was seen |
| `timed`, `screw` | Whether the frame rate is known; and the screw motion of the frame whose spin is the median |
| `inertia_ratios` | The principal moments, rising, with a sum of 3; null unless a free tumble has revealed them |
| `principal_axes`, `center_of_mass_m` | In the mesh's frame, and null likewise |
"""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np

from rambo.autonomy.mapping.corners import corners_in
from rambo.autonomy.mapping.monocular import FEWEST_CORNERS
from rambo.autonomy.perception.backdrop import plain_backdrop
from rambo.autonomy.perception.picture import Pyramid, StereoFrame
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.settings import PredictionSettings
from rambo.errors import InputError
from rambo.formats.atomic import writing
from rambo.formats.meshes.writer import obj_of
from rambo.geometry import Polyhedron, Pose
from rambo.geometry.polyhedron import size_of
from rambo.geometry.superellipsoid import ball
from rambo.recording.output import output_file
from rambo.runner.compiling import CompileWatch
from rambo.tools.footage.follower import LOST, TRACKING
from rambo.tools.footage.tracking import Track
from rambo.tools.scan.attempts import FAIR_FIT, MAP_RAD, Attempt, attempts_of, body_in
from rambo.tools.scan.inputs import Film
from rambo.tools.scan.shape import box_frame, mesh_of

SHAPE, POSES, SUMMARY = "shape.obj", "poses.csv", "scan.json"
_LEAST_TURN_RAD = math.radians(30)
_LEAST_TRACKED, _RIVAL_FIT, _RIVAL_RAD = 0.3, 0.03, math.radians(10)  # a rival fits within so much, and turns otherwise
_REVEALED = 0.03  # σ of the inertia


def check_folder(out: Path) -> None:
    with writing(out):
        if out.exists() and not (out.is_dir() and (not any(out.iterdir()) or (out / SUMMARY).is_file())):
            raise InputError("is neither new, nor empty, nor an earlier scan's folder, so it is left alone", out)


def scan_film(film: Film, size_m: float | None, out: Path) -> dict[str, Any]:
    """`size_m` is None where the frames give the scale. Gives the summary."""
    with CompileWatch():
        attempt = _trusted_attempt(film)
        if not (shape := mesh_of(attempt.mapper)):
            raise InputError("shows no solid: the body is too thin, or was seen from too few sides", film.source)
    X_BA = box_frame(shape[0])
    mesh = Polyhedron(X_BA.inverse().apply(shape[0].vertices), shape[0].triangles)
    scale = size_m / size_of(mesh) if size_m else 1.0
    mesh, poses = Polyhedron(scale * mesh.vertices, mesh.triangles), [one and one.X_CB @ X_BA for one in attempt.poses]
    times = [frame.t_s if film.is_timed else None for frame in film.frames]
    statuses = [TRACKING if X else LOST for X in poses]
    track = Track(times, statuses, [X and Pose.of(X.R, scale * X.p) for X in poses], [], [])
    track.find_spins(mesh.centre)
    summary = {
        "format": 1,
        "frames": len(poses),
        "tracked": attempt.tracked,
        "turn_deg": math.degrees(attempt.turn_rad),
        "fit_percent": 100 * attempt.fit * len(poses) / attempt.tracked,
        "size_m": np.ptp(mesh.vertices, axis=0).tolist(),
        "seen_percent": 100 * shape[1],
        "timed": film.is_timed,
        "screw": track.median_screw(),
        **_mass_properties(film, attempt, X_BA, scale),
    }
    with writing(out):
        out.mkdir(parents=True, exist_ok=True)
    for name, content in (
        (SUMMARY, json.dumps(summary, indent=2).encode() + b"\n"),
        (SHAPE, obj_of(mesh)),
        (POSES, track.as_csv(film.first_ns)),
    ):
        with output_file(out / name) as part:
            part.write_bytes(content)
    return summary


def _trusted_attempt(film: Film) -> Attempt:
    """Raises the likeliest reason for which there is none."""
    if not (attempts := attempts_of(film.frames, film.pinhole, film.box_px)):
        raise InputError(_why_no_start(film), film.source)
    best, *rivals = attempts
    count, fit = len(best.poses), best.fit * len(best.poses) / max(best.tracked, 1)
    if best.tracked < _LEAST_TRACKED * count or fit < FAIR_FIT:
        found = f"the best map holds {best.tracked} of {count} frames, and fits {fit:.0%} of its landmarks there"
        causes = "too little texture, glints, blur, more than a few degrees between frames, or a wrong calibration"
        raise InputError(f"gives no shape that can be trusted: {found}. The likely causes are {causes}", film.source)
    if best.turn_rad < _LEAST_TURN_RAD:
        turn, least = math.degrees(best.turn_rad), math.degrees(_LEAST_TURN_RAD)
        cause = f"shows too little turn: its views span {turn:.0f} deg, and {least:.0f} are needed"
        raise InputError(f"{cause}. A turn about the line of sight shows nothing new", film.source)
    if any(rival.fit > best.fit - _RIVAL_FIT and best.difference(rival) > _RIVAL_RAD for rival in rivals):
        cause = "fits two shapes equally, such as a body and its mirror image"
        raise InputError(f"{cause}; film it from nearer, or through more of a turn", film.source)
    return best


def _why_no_start(film: Film) -> str:
    first = film.frames[0]
    pyramid = Pyramid.of(first, film.pinhole)
    if film.box_px is None and plain_backdrop(pyramid[0]) is None:
        return 'has no plain background; give --box "left top right bottom" round the body in the first frame'
    if not (mask := body_in(pyramid, film.box_px)).any():
        return "shows nothing but its background in the first frame"
    if pyramid.depth:
        return "has too few depth returns on the body"
    if isinstance(first, StereoFrame):
        return "shows too little texture that both cameras see; check that they are rectified, and which is --right"
    if (corners := len(corners_in(pyramid[0], mask))) < FEWEST_CORNERS:
        return f"shows too little texture: one camera needs {FEWEST_CORNERS} corners on the body, and it has {corners}"
    lasting = f"fewer than {FEWEST_CORNERS} of the body's {corners} corners last through a turn that shows depth"
    return f"shows too little turn or texture: {lasting}"


def _mass_properties(film: Film, attempt: Attempt, X_BA: Pose, scale: float) -> dict[str, Any]:
    """By the robot's own filter. They do not depend on the frame rate."""
    map_, keys = attempt.mapper.map, ("inertia_ratios", "principal_axes", "center_of_mass_m")
    added = np.diag(np.repeat([MAP_RAD, MAP_RAD * map_.radius], 3) ** 2)
    seen = [
        (frame.t_s, one.measured, one.covariance + added)
        for frame, one in zip(film.frames, attempt.poses, strict=True)
        if one
    ]
    body = ball(map_.radius)
    motion = MotionFilter(*seen[0], Polyhedron(body.vertices + map_.centre, body.triangles), PredictionSettings())
    for t_s, X_CB, covariance in seen[1:]:
        motion.advance(t_s)
        motion.correct(X_CB, covariance)
    if motion.inertia_sigma > _REVEALED:
        return dict.fromkeys(keys)
    (moments, axes_B), p_AG = (
        np.linalg.eigh(motion.details()["inertia_B"]),
        X_BA.inverse().apply(motion.details()["p_BG"]),
    )
    return dict(zip(keys, (moments.tolist(), (axes_B.T @ X_BA.R).tolist(), (scale * p_AG).tolist()), strict=True))
