"""`rambo export --demonstration` writes a run as one episode of `ShapedEnv`, in a NumPy `.npz` file.

| Array | Rows | Meaning |
|---|---|---|
| `t_s` | N + 1 | Every 0.1 s, which is the environment's default, and the end |
| `observation.KEY` | N + 1 | Each part of the observation `estimate`, from the estimate that the agent had |
| `action.tool`, `action.joints` | N | The action of either kind that asks for the mean rates that followed |
| `reward`, `terminated` | N | As the environment would give them |

The joints and the base are as simulated, without their sensors' noise. An agent may move faster than an action can, so
actions are clipped to ±1. The laser and the jaws are as they were at the end of each action.
"""

import itertools
from pathlib import Path

import numpy as np

from rambo.autonomy.learning.actions import FRAMES, REPEAT, Drive
from rambo.autonomy.learning.features import Features
from rambo.evaluation.reward import FAULTS, Progress, ShapedReward
from rambo.interface import Command, Observation
from rambo.recording.output import output_file
from rambo.recording.replay import Replay
from rambo.runner.briefing import check_known
from rambo.runner.episode import Episode
from rambo.sim.sensors.wrist import WristSensor


def write_demonstration(replay: Replay, file: Path) -> int:
    """Gives the number of actions."""
    check_known(replay.scene, "a demonstration")
    scene, steps, briefing = replay.scene, replay.log.steps, Episode(replay.scene).briefing
    capture, outcome = scene.scenario.task.capture, replay.result.outcome if replay.result else None
    features, reward = Features(briefing), ShapedReward(scene, briefing)
    wrist = WristSensor(capture, scene.arm, scene.scenario.seed) if capture else None
    ends, seen = [], []
    for step in np.append(np.arange(0, len(steps.t_s) - 1, REPEAT), len(steps.t_s) - 1):
        state, dwell = replay.state(step), steps.dwell[step].astype(float)
        qd, reading = replay.joint_rates(step), wrist.read(state) if wrist else None
        lit = frozenset(itertools.compress(scene.task.names, dwell >= 1))
        senses = Observation(t_s=state.t_s, q=state.q, qd=qd, lit=lit, latched=state.latched, wrist=reading)
        ends.append(Progress(state, qd, dwell))
        seen.append(features.of(senses, replay.belief(state.t_s), state.deck_pose(scene.arm).matrix))
    pairs = list(itertools.pairwise(ends))
    endings = [outcome if after is ends[-1] else None for _, after in pairs]
    arrays = {f"observation.{key}": np.array([each[key] for each in seen]) for key in features.sizes}
    for frame in FRAMES:
        drive = Drive(briefing, frame, REPEAT)
        actions = [drive.action_of(before.state.q, _command(before, after)) for before, after in pairs]
        arrays[f"action.{frame}"] = np.array(actions, np.float32).reshape(-1, drive.size)
    arrays["t_s"] = np.array([end.state.t_s for end in ends])
    arrays["reward"] = np.array([reward(*pair, ending) for pair, ending in zip(pairs, endings, strict=True)])
    arrays["terminated"] = np.array([ending in ("success", *FAULTS) for ending in endings], bool)
    with output_file(file) as part, part.open("wb") as stream:
        np.savez(stream, **arrays)  # type: ignore[arg-type]
    return len(pairs)


def _command(before: Progress, after: Progress) -> Command:
    start, end = before.state, after.state
    qd, closes = (end.q - start.q) / (end.t_s - start.t_s), end.latched or end.jaws > start.jaws or end.jaws == 1
    return Command(q=end.q, qd=qd, laser_on=end.laser_on, close_jaws=closes)
