"""One scene, stepped by whoever supplies the commands."""

from collections import deque
from collections.abc import Iterator
from time import perf_counter

from rambo.geometry import Pose
from rambo.interface import BaseReading, Command, Frame, Observation
from rambo.recording.frames import StoredFrames
from rambo.runner.briefing import briefing_of
from rambo.runner.calibration import calibrate, is_auto
from rambo.runner.plugins.renderer import RendererChoice
from rambo.scenario.scene import Scene
from rambo.sim.base_motion import floating_readings, readings
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.camera import WristCamera
from rambo.sim.sensors.encoders import Encoders
from rambo.sim.sensors.imager import Exposure
from rambo.sim.sensors.wrist import WristSensor
from rambo.sim.world import Ending, World

_REMEMBERED_FRAMES = 1000  # enough for the longest `pose.latency_s` at the highest frame rate


class Episode:
    """`reset`, then `step` until there is an `ending`. Give an agent the `briefing` and the observations only."""

    def __init__(self, scene: Scene, renderer: RendererChoice | None = None, store: StoredFrames | None = None) -> None:
        """A plug-in `renderer` takes the place of the scenario's. Each frame is written to `store` as it arrives."""
        self._renderer, self.store = renderer, store
        self.scene, self.briefing = scene, briefing_of(scene, calibrate(scene) if is_auto(scene) else None)
        self.stage_times_s: dict[str, float] = {}  # wall time of the stages of the latest step
        self._scenery = scenery_of(scene)
        self._encoders = Encoders(scene.scenario)
        self._base_readings: Iterator[BaseReading | None] = iter(())
        self._wrist: WristSensor | None = None
        self._cell: tuple[World, WristCamera] | None = None
        self._delivered: deque[Exposure] = deque(maxlen=_REMEMBERED_FRAMES)

    def reset(self) -> Observation:
        """Put everything back to t = 0."""
        self.close()
        camera = WristCamera(self.scene, self._scenery, self._renderer.build(self.scene) if self._renderer else None)
        self._cell = World(self.scene, self._scenery), camera
        scenario, arm = self.scene.scenario, self.scene.arm
        self._encoders = Encoders(scenario)
        if deck := self.scene.deck:
            self._base_readings = readings(deck, arm.X_W0, scenario.seed)
        if spacecraft := scenario.arm.spacecraft:
            self._base_readings = floating_readings(spacecraft.sensor, lambda: self.world.state.X_W0, scenario.seed)
        if capture := scenario.task.capture:
            self._wrist = WristSensor(capture, arm, scenario.seed)
        self._delivered.clear()
        first = self._observe(*self._cell)
        self.stage_times_s = {}
        return first

    def step(self, command: Command) -> Observation:
        """Take one physics step."""
        world, camera = self._running()
        began = perf_counter()
        world.advance(command)
        self.stage_times_s = {"physics": perf_counter() - began}
        return self._observe(world, camera)

    @property
    def ending(self) -> Ending | None:
        return self.world.ending

    @property
    def world(self) -> World:
        """The truth."""
        return self._running()[0]

    def true_view(self, frame: Frame) -> Pose:
        """The true X_CB when a recent frame was captured."""
        for exposure in reversed(self._delivered):
            if exposure.state.t_s == frame.t_s:
                return self._running()[1].true_view(exposure, frame.camera)
        raise ValueError(f"the frame of {frame.t_s:.3f} s is not a recent one")

    def close(self) -> None:
        for part in self._cell or ():
            part.close()
        self._cell = None

    def __enter__(self) -> "Episode":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _running(self) -> tuple[World, WristCamera]:
        if self._cell is None:
            raise RuntimeError("the episode has not begun, or is closed; reset it")
        return self._cell

    def _observe(self, world: World, camera: WristCamera) -> Observation:
        frames: tuple[Frame, ...] = ()
        if exposure := camera.tick(world.step, world.state):
            began = perf_counter()
            frames = camera.frames(exposure)
            self._delivered.append(exposure)
            self.stage_times_s["render"] = perf_counter() - began
            if self.store:
                for frame in frames:
                    self.store.write(exposure.number, frame.image, frame.camera)
        q, qd = self._encoders.read(world.state.q, world.qd)
        return Observation(
            t_s=world.t_s,
            q=q,
            qd=qd,
            frames=frames,
            lit=world.dwells.lit,
            base=next(self._base_readings, None),
            latched=world.state.latched,
            wrist=self._wrist.read(world.state) if self._wrist else None,
        )
