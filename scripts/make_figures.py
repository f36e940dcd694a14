"""Make the figures of docs/how-it-works from real runs: .venv/bin/python scripts/make_figures.py

It uses only what stays stable: `rambo.run`, and the files of the run folder.
"""

import argparse
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import yaml
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d.art3d import Poly3DCollection
from scipy.spatial.transform import Rotation

import rambo

DEFAULT_FOLDER = Path(__file__).resolve().parents[1] / "docs/images"
BLACKOUT_S = [4.0, 5.5]
SHOWN_FRAMES_S = (0.5, 2.0)
SUNLIT_FRAMES_S = (1.5, 5.0, 9.0)
BASE_AND_TARGET = ("steps.base_pose", "steps.true_pose")
BESIDE = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "frameon": False}  # a legend's place


def record(run: Path, source: str, **options) -> tuple[dict[str, np.ndarray], dict]:
    """Play a run into the folder. Gives its log, by "table.column", and its scenario."""
    rambo.run(source, out=run, **options)
    chunks = [dict(np.load(file)) for file in sorted(run.glob("log/*.npz"))]
    keys = {key for chunk in chunks for key in chunk}
    log = {key: np.concatenate([chunk[key] for chunk in chunks if key in chunk]) for key in keys}
    return log, yaml.safe_load((run / "scenario.yaml").read_text(encoding="utf-8"))


def two_charts():
    figure = Figure(figsize=(8, 4.2), layout="constrained")
    upper, lower = figure.subplots(2, sharex=True)
    for axes in (upper, lower):
        axes.spines[["top", "right"]].set_visible(False)
        axes.margins(x=0)
    lower.set_xlabel("Time, s")
    return figure, upper, lower


def simulator(run: Path) -> Figure:
    """A tethered target's true motion: torque-free flight between impulses."""
    log, scenario = record(run, "tethered")
    t_s, poses, motion = log["steps.t_s"], log["steps.true_pose"], scenario["target"]["motion"]
    R_WB = Rotation.from_quat(poses[:, 3:])
    w_WB_B = (R_WB[:-1].inv() * R_WB[1:]).as_rotvec(degrees=True) / np.diff(t_s)[:, None]
    span_m = np.linalg.norm(poses[:, :3] + R_WB.apply(motion["attach_m"]) - motion["anchor_m"], axis=1)

    figure, upper, lower = two_charts()
    upper.plot(t_s, 1000 * (span_m[0] + motion["slack_m"] - span_m), color="black")
    upper.set(ylabel="Tether's slack, mm", ylim=(0, None))
    lower.plot(t_s[1:], w_WB_B, label=["x", "y", "z"])
    lower.set_ylabel("Angular velocity, °/s")
    lower.legend(title="Body axis", **BESIDE)
    return figure


def camera(run: Path) -> Figure:
    """Frames of the sunlit camera."""
    images = {}

    def keep_frames(episode, observation, belief):
        images.update({frame.t_s: frame.image for frame in observation.frames if frame.t_s in SUNLIT_FRAMES_S})

    record(run, "orbit", agent="oracle", overrides={"time_limit_s": max(SUNLIT_FRAMES_S) + 1}, watcher=keep_frames)
    figure = Figure(figsize=(9.6, 2.4))
    for axes, image in zip(figure.subplots(1, len(images)), images.values(), strict=True):
        axes.imshow(image, cmap="gray", vmin=0, vmax=255)
        axes.set_axis_off()
    figure.subplots_adjust(0, 0, 1, 1, wspace=0.01)
    return figure


def tracking(run: Path) -> Figure:
    """Two cluttered frames, with the edge points that the tracker measured in each."""
    images = {}

    def keep_frames(episode, observation, belief):
        images.update({frame.t_s: frame.image.copy() for frame in observation.frames})

    cluttered = {"world.backdrop": "lab", "time_limit_s": max(SHOWN_FRAMES_S) + 0.2}
    log, _ = record(run, "satellite", overrides=cluttered, watcher=keep_frames)
    starts = np.cumsum(log["overlays.count"])[:-1]
    points, inliers = np.split(log["overlays.points_px"], starts), np.split(log["overlays.inliers"], starts)

    figure = Figure(figsize=(8, 3.7), layout="constrained")
    for axes, wanted_s in zip(figure.subplots(1, 2), SHOWN_FRAMES_S, strict=True):
        row = np.abs(log["overlays.captured_s"] - wanted_s).argmin()
        captured_s = log["overlays.captured_s"][row]
        axes.imshow(images[captured_s], cmap="gray", vmin=0, vmax=255)
        axes.scatter(*points[row][inliers[row]].T, s=5, color="deepskyblue", label="Inlier")
        axes.scatter(*points[row][~inliers[row]].T, s=14, color="red", marker="x", label="Outlier")
        axes.set(title=f"{captured_s:.1f} s", xticks=[], yticks=[])
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    return figure


def estimation(run: Path) -> Figure:
    """The filter's attitude error beside its own σ, and the inertia that it learns."""
    log, scenario = record(run, "tumble", overrides={"camera.blackouts_s": [BLACKOUT_S]})
    seen = np.isfinite(log["steps.estimated_pose"][:, 0])
    true, estimated = (Rotation.from_quat(log[f"steps.{kind}_pose"][seen, 3:]) for kind in ("true", "estimated"))
    sigma = np.sqrt(np.trace(log["estimates.covariance"][:, :3, :3], axis1=1, axis2=2))
    true_moments = np.linalg.eigvalsh(scenario["target"]["motion"]["inertia_kg_m2"])

    figure, upper, lower = two_charts()
    upper.semilogy(log["steps.t_s"][seen], np.degrees((estimated * true.inv()).magnitude()), label="Error")
    upper.semilogy(log["estimates.t_s"], np.degrees(3 * sigma), label="Filter's 3σ")
    upper.axvspan(*BLACKOUT_S, color="0.9", label="Blackout")
    upper.set_ylabel("Attitude, °")
    upper.legend(**BESIDE)
    moments = lower.plot(log["estimates.t_s"], np.linalg.eigvalsh(log["estimates.inertia_B"]), color="C0")
    truth = lower.hlines(3 * true_moments / true_moments.sum(), 0, log["steps.t_s"][-1], "black", "dotted")
    lower.set_ylabel("Principal moments\nover their mean")
    lower.legend([moments[0], truth], ["Estimated", "True"], **BESIDE)
    return figure


def planning(run: Path) -> Figure:
    """The joints' angles and speeds through a run, with each diode's dwell shaded."""
    log, scenario = record(run, "tumble")
    t_s, q = log["steps.t_s"], log["steps.q"]
    urdf = ElementTree.parse(run / scenario["arm"]["model"])
    speed_limits = [float(limit.get("velocity")) for limit in urdf.findall("joint/limit")]

    figure, upper, lower = two_charts()
    upper.plot(t_s, np.degrees(q), label=[str(joint + 1) for joint in range(q.shape[1])])
    upper.set_ylabel("Angle, °")
    lower.plot(t_s[1:], np.diff(q, axis=0) / np.diff(t_s)[:, None] / speed_limits)
    lower.set(ylabel="Speed over its limit", ylim=(-1.05, 1.05))
    for diode, dwell in zip(scenario["target"]["diodes"], log["steps.dwell"].T, strict=True):
        from_s, until_s = t_s[dwell == 0][-1], t_s[dwell == 1][0]
        for axes in (upper, lower):
            axes.axvspan(from_s, until_s, color="0.9")
        upper.text((from_s + until_s) / 2, 1.02, diode["name"], ha="center", transform=upper.get_xaxis_transform())
    figure.legend(title="Joint", loc="outside right center", frameon=False)
    return figure


def capture(run: Path) -> Figure:
    """The spin that the base sees, and the force through the latch."""
    log, _ = record(run, "rescue")
    latch = int(log["steps.latched"].argmax())
    shown = slice(latch - 24, latch + 120)
    t_s, R_W0, R_WB = log["steps.t_s"][shown], *(Rotation.from_quat(log[key][shown, 3:]) for key in BASE_AND_TARGET)

    figure, upper, lower = two_charts()
    for R, label in ((R_W0.inv() * R_WB, "Target, from the base"), (R_W0, "Base")):
        upper.plot(t_s[1:], np.degrees((R[:-1].inv() * R[1:]).magnitude()) / np.diff(t_s), label=label)
    upper.set_ylabel("Spin, °/s")
    upper.legend(**BESIDE)
    lower.plot(t_s, np.linalg.norm(log["steps.wrench"][shown, 3:], axis=1), color="black")
    lower.set_ylabel("Force, N")
    return figure


def reconstruction(run: Path) -> Figure:
    """The belief's shape of an unknown target: early, later and at the end."""
    shapes = {}

    def keep_shapes(episode, observation, belief):
        if belief and belief.shape:
            shapes.setdefault(belief.shape, observation.t_s)

    record(run, "satellite", overrides={"target.known": False, "camera.depth": True}, watcher=keep_shapes)
    found, figure = list(shapes), Figure(figsize=(9.6, 3.2))
    chosen = found[0], found[len(found) // 3], found[-1]
    reach_m = 0.7 * np.abs(found[-1].mesh.vertices - found[-1].mesh.centre).max()
    limits = dict(zip(("xlim", "ylim", "zlim"), found[-1].mesh.centre[:, None] + [-reach_m, reach_m], strict=True))
    for axes, shape in zip(figure.subplots(1, 3, subplot_kw={"projection": "3d"}), chosen, strict=True):
        colours = np.where(shape.seen[:, None], [0.2, 0.8, 0.9, 1.0], [0.7, 0.7, 0.7, 0.08])
        triangles = shape.mesh.vertices[shape.mesh.triangles]
        axes.add_collection3d(Poly3DCollection(triangles, facecolors=colours, shade=True, linewidths=0))
        axes.plot(*np.reshape([lens.p_BD for lens in shape.lenses], (-1, 3)).T, "o", color="hotpink", zorder=10)
        axes.set(title=f"{shapes[shape]:.1f} s", box_aspect=(1, 1, 1), **limits)
        axes.view_init(elev=-60, azim=-70)
        axes.set_axis_off()
    figure.subplots_adjust(0, 0, 1, 0.9, wspace=0)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=DEFAULT_FOLDER, help="the folder to write them in")
    folder = parser.parse_args().out
    folder.mkdir(parents=True, exist_ok=True)
    for draw in (simulator, camera, tracking, estimation, planning, capture, reconstruction):
        file = folder / f"{draw.__name__}.png"
        with tempfile.TemporaryDirectory() as run:
            draw(Path(run)).savefig(file, dpi=100)
        print(f"{file}: {file.stat().st_size / 1000:.0f} kB")


if __name__ == "__main__":
    main()
