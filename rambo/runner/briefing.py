"""What the robot may know of a scene."""

from copy import deepcopy

from rambo.geometry import Polyhedron, Pose
from rambo.interface import Briefing, Camera
from rambo.scenario.calibration import Calibration, briefed_hardware
from rambo.scenario.scene import Scene
from rambo.sim.clock import STEP_S
from rambo.sim.sensors import camera


def briefing_of(scene: Scene, calibration: Calibration | None = None) -> Briefing:
    """An allow-list: a new scenario key stays hidden until it is named here. It shares no array with the cell.

    The drawing is corrected by the `calibration`, or else by the file that the scenario names.
    """
    drawn = calibration.applied(scene.drawn) if calibration else briefed_hardware(scene.drawn, scene.files)
    wrist = Camera(
        name=camera.NAME,
        pinhole=drawn.pinhole,
        rate_hz=scene.scenario.camera.rate_hz,
        distortion=drawn.distortion,
        X_FC=Pose(drawn.arm.X_FC),
    )
    return Briefing(
        mesh=Polyhedron(drawn.mesh.vertices.copy(), drawn.mesh.triangles.copy()),
        diodes=deepcopy(drawn.diodes),
        task=deepcopy(scene.task),
        time_limit_s=scene.scenario.time_limit_s,
        step_s=STEP_S,
        arm=deepcopy(drawn.arm),
        cameras=(wrist,),
        floor_z_m=scene.floor_z if scene.scenario.world.floor else None,
        keep_out=deepcopy((*scene.keep_out, scene.bus) if scene.bus else scene.keep_out),
        obstacles=deepcopy(scene.obstacles),
        dynamics=scene.dynamics,
        spacecraft=deepcopy(scene.spacecraft),
    )
