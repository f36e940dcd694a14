"""The cell as viser's 3D scene."""

import math
from collections.abc import Iterator

import numpy as np
import viser

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.geometry.vec3 import axes_about
from rambo.interface import Reconstruction
from rambo.recording.log import latest
from rambo.recording.replay import Moment, Replay
from rambo.render.model import joined
from rambo.scenario.schemas.scenario import Scenario
from rambo.sim.scenery import model_poses
from rambo.sim.sensors.camera import mounts_of
from rambo.viewer import theme
from rambo.viewer.cell import marks
from rambo.viewer.cell.marks import Mark
from rambo.viewer.cell.models import clutter_of, is_beyond, shown_models
from rambo.viewer.cell.orbit import FOCAL_PER_HEIGHT, Orbit, orbit_of
from rambo.viewer.cell.outline import Outline
from rambo.viewer.cell.shape import parts_of
from rambo.viewer.cell.space import Space
from rambo.viewer.live.glb import glb_of, glowing_glb

VIEW, SURROUNDINGS = "field of view", "surroundings"
LAYERS = (*marks.LAYERS, marks.SITES, VIEW, SURROUNDINGS)

_PINHOLE = Pinhole.centred(900, 640, FOCAL_PER_HEIGHT * 640)  # about the shape of the view, beside the panels
_SKY_PX, _SKY_MARGIN, _SKY_M = 1536, 0.01, 3000.0
_LIGHTS = (((-0.45, -0.7, -0.55), 2.0), ((0.8, 0.1, -0.5), 0.8), ((0.1, -0.3, 0.9), 1.2))  # key, fill and back
_CORNERS = np.array([[0.0, 0], [0, 1], [1, 1], [1, 0]])  # of a picture, anticlockwise from the top left
_RING_RADII, _RING_POINTS = 3.0, 33  # of the ring round a lens; the first is in the lens's radii
_GRAIN_M = 2.0**-13  # marks are rounded to this, so that a page compresses well and a dot can be one grain long


class Stage:
    """To follow the target, the cell is moved under the camera, so that the user can still orbit freely."""

    def __init__(self, server: viser.ViserServer, replay: Replay, follow: bool = False) -> None:
        self._server, self._scene, scene = server, server.scene, replay.scene
        self._cell = self._scene.add_frame("/cell", show_axes=False)
        names = (*LAYERS, marks.RIGGING)
        self.layers = {name: self._scene.add_frame(f"/cell/{name}", show_axes=False) for name in names}
        self._bodies = {
            k: self._scene.add_glb(f"/cell/bodies/{k}", glb_of(model))
            for k, model in enumerate(shown_models(scene))
            if len(model.normals)
        }
        self._estimate = self._lines(f"/cell/{marks.ESTIMATE}/edges", Outline(scene.mesh).from_any_side(), 3)
        self._shape = self._scene.add_frame(f"/cell/{marks.ESTIMATE}/shape", show_axes=False)
        self._parts: dict[str, viser.MeshHandle] = {}
        self._shape_row: int | None = None
        mounts = mounts_of(np.eye(4), scene.scenario.camera).values()
        frusta = [Pose(X).apply(_frustum(scene.pinhole, scene.task.range_m[0])) for X in mounts]
        self._view = self._lines(f"/cell/{VIEW}/edges", np.concatenate(frusta), 1, theme.MUTED)
        self._tags = [
            self._scene.add_label(f"/cell/{marks.SITES}/name{k}", site.name, depth_test=True, anchor="bottom-center")
            for k, site in enumerate(replay.sites)
        ]
        self._marks: dict[str, viser.LineSegmentsHandle] = {}
        self._deck = self._scene.add_frame(f"/cell/{SURROUNDINGS}/deck", show_axes=False)
        self._add_lights(orbit := self.aim(replay, follow))
        self._add_surroundings(replay, orbit)

    def aim(self, replay: Replay, follow: bool) -> Orbit:
        """Put every page's camera, and that of pages to come, where it starts."""
        orbit, self.follows = orbit_of(replay, _PINHOLE, follow), follow
        focus = np.zeros(3) if follow else orbit.focus_W
        cameras: list[viser.InitialCameraConfig | viser.CameraHandle] = [self._server.initial_camera]
        for camera in cameras + [client.camera for client in self._server.get_clients().values()]:
            camera.position, camera.look_at = orbit.X_WC.p - orbit.focus_W + focus, focus
            camera.fov, camera.near, camera.far = 2 * math.atan(0.5 / FOCAL_PER_HEIGHT), orbit.distance_m / 100, 1e4
        return orbit

    def show(self, replay: Replay, moment: Moment) -> None:
        scene = replay.scene
        self._cell.position = -moment.X_WB.apply(scene.mesh.centre) * self.follows
        X_WM = model_poses(moment, scene.arm)
        for k, body in self._bodies.items():
            _place(body, Pose(X_WM[k]))
        _place(self._deck, moment.deck_pose(scene.arm))
        _place(self._view, moment.camera_pose(scene.arm))
        _place(self._estimate, moment.believed_X_WB or moment.X_WB)
        shape = replay.shape(moment.t_s)
        self._estimate.visible = moment.believed_X_WB is not None and shape is None and scene.scenario.target.known
        self._shape.visible = moment.believed_X_WB is not None and shape is not None
        if shape and moment.believed_X_WB:
            _place(self._shape, moment.believed_X_WB)
            self._show_shape(shape, latest(replay.log.shapes, moment.t_s))
        tagged = marks.tagged_sites(replay, moment)
        for k, (site, tag) in enumerate(zip(replay.sites, self._tags, strict=True)):
            tag.visible = k in tagged
            if tag.visible:
                tag.position = moment.X_WB.apply(site.p_BS + 0.4 * scene.mesh.radius * site.outward_B)
        self._show_marks([*marks.all_marks(replay, moment), *_rings(replay, moment)])

    def _show_shape(self, shape: Reconstruction, row: int | None) -> None:
        """It is told by its row of the log, since a live run has a new replay at every instant."""
        if row == self._shape_row:
            return
        self._shape_row = row
        for name, mesh, colour, opacity in parts_of(shape):
            if len(mesh.triangles):
                self._parts[name] = self._scene.add_mesh_simple(
                    f"{self._shape.name}/{name}",
                    mesh.vertices,
                    mesh.triangles,
                    color=colour,
                    opacity=opacity if opacity < 1 else None,
                    flat_shading=True,
                    cast_shadow=False,
                    receive_shadow=False,
                )
            elif name in self._parts:
                self._parts.pop(name).remove()

    def _show_marks(self, shown: list[Mark]) -> None:
        """A mark's node is kept while it is hidden. Its opacity is shown as darkness."""
        by_path = {f"/cell/{mark.layer}/{mark.name}": mark for mark in shown if len(mark.segments_W)}
        for path, mark in by_path.items():
            points = (mark.segments_W / _GRAIN_M).round() * _GRAIN_M
            points[:, 1, 2] += _GRAIN_M * (points[:, 0] == points[:, 1]).all(1)
            shares = np.broadcast_to(np.reshape(mark.opacity, (-1, 1, 1)), points.shape)
            lines = self._marks[path] = self._marks.get(path) or self._lines(path, points, mark.width_px)
            lines.points, lines.thickness = points.astype(np.float32), mark.width_px + 1.0
            lines.colors = _linear(theme.FLOOR + shares * np.subtract(mark.colour, theme.FLOOR))
        for path, lines in self._marks.items():
            lines.visible = path in by_path

    def _lines(
        self, path: str, segments: Floats, width_px: float, colour: theme.Colour = theme.ESTIMATE
    ) -> viser.LineSegmentsHandle:
        colours = _linear(np.broadcast_to(colour, segments.shape))
        return self._scene.add_line_segments(path, segments, colours, thickness=width_px, thickness_units="screen")

    def _add_lights(self, orbit: Orbit) -> None:
        """Round the first viewpoint. An environment map would add a second to opening the page without a GPU."""
        self._scene.configure_environment_map(None)
        self._scene.configure_default_lights(enabled=False)
        self._scene.add_light_ambient("/lights/ambient", intensity=0.7)
        for k, (toward_C, intensity) in enumerate(_LIGHTS):
            place = tuple(orbit.X_WC.R @ toward_C)
            self._scene.add_light_directional(f"/lights/{k}", intensity=intensity, cast_shadow=not k, position=place)

    def _add_surroundings(self, replay: Replay, orbit: Orbit) -> None:
        scene, path = replay.scene, f"/cell/{SURROUNDINGS}"
        self._scene.set_background_image(np.full((2, 2, 3), theme.DARK, np.uint8), format="png")
        if clutter := [each for each in clutter_of(scene) if is_beyond(each, orbit.X_WC.inverse(), orbit.distance_m)]:
            self._scene.add_glb(f"{path}/clutter", glb_of(joined(clutter)), cast_shadow=False)
        if not scene.scenario.world.floor:
            sky = glowing_glb(_sky_box(scene.scenario), _SKY_MARGIN)
            self._scene.add_glb(f"{path}/space", sky, cast_shadow=False, receive_shadow=False)
            return
        self._scene.add_grid(
            f"{self._deck.name}/floor",
            infinite_grid=True,
            cell_color=theme.FLOOR,
            section_color=theme.FLOOR,
            fade_distance=max(6.0, orbit.distance_m),
            fade_from="origin",
            plane_color=theme.FLOOR,
            plane_opacity=0.5,
            shadow_opacity=0.3,
        )


def _linear(colours: Floats) -> Image:
    """As viser takes those of lines; and a little dark, since its tone mapping bleaches what is bright."""
    return np.asarray(200 * (colours / 255) ** 2.2, np.uint8)


def _place(node: viser.SceneNodeHandle, X: Pose) -> None:
    node.position, node.wxyz = X.p, np.roll(X.quaternion, 1)


def _rings(replay: Replay, moment: Moment) -> Iterator[Mark]:
    """Round each lens, one that fills with its dwell."""
    radius_m = _RING_RADII * replay.scene.task.lens_radius_m
    for k, (diode, dwell) in enumerate(zip(replay.diodes, moment.dwell, strict=False)):
        angles = np.linspace(0, math.tau * (dwell or 1), _RING_POINTS)
        ring = np.column_stack([np.cos(angles), np.sin(angles), np.full(_RING_POINTS, 0.1)]) * radius_m
        points = (moment.X_WB @ Pose.of(axes_about(diode.axis_B), diode.p_BD)).apply(ring)
        yield Mark(marks.SITES, f"ring{k}", marks.chained(points), theme.dwell_colour(dwell), 4 if dwell else 1.5)


def _frustum(pinhole: Pinhole, depth_m: float) -> Floats:
    rim = depth_m * pinhole.rays(_CORNERS * [pinhole.width, pinhole.height] - 0.5)
    return np.concatenate([np.stack([rim, ends], axis=1) for ends in (0 * rim, np.roll(rim, 1, axis=0))])


def _sky_box(scenario: Scenario) -> Iterator[tuple[Image, Floats]]:
    """The six faces of a cube, as space looks at the start."""
    space = Space(scenario, Pinhole.centred(_SKY_PX, _SKY_PX, _SKY_PX * (0.5 - _SKY_MARGIN)))
    for axis in np.vstack([np.eye(3), -np.eye(3)]):
        R_WC = axes_about(axis)
        image = (255 * np.sqrt(space.radiance(R_WC, 0.0).clip(0, 1))).astype(np.uint8)
        yield np.dstack(list(image)), _SKY_M * np.column_stack([2 * _CORNERS - 1, np.ones(4)]) @ R_WC.T
