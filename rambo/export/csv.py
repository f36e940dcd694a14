"""`rambo export --csv` writes a row for each physics step, with nine decimals.

| Columns | Meaning |
|---|---|
| `t_s`, `q1_rad`, … | The time, and the simulated joint angles |
| `laser_on` | 1 if it was on during the step that ended here |
| `true_x_m`, `true_y_m`, `true_z_m`, `true_qx`, …, `true_qw` | The mesh's pose in the world |
| `est_x_m`, …, `est_qw` | The agent's estimate; empty before the first |
| `latched`, `base_x_m`, …, `base_qw` | 1 once the jaws hold the target; the root link's pose in the world |
"""

from pathlib import Path

import numpy as np

from rambo.recording.log import Steps
from rambo.recording.output import output_file

POSE_COLUMNS = ("x_m", "y_m", "z_m", "qx", "qy", "qz", "qw")


def write_states(steps: Steps, file: Path) -> None:
    """One row a physics step, with nine decimals. A pose that the agent did not have is left empty."""
    joints = [f"q{j + 1}_rad" for j in range(steps.q.shape[1])]
    true, estimated, base = ([f"{whose}_{column}" for column in POSE_COLUMNS] for whose in ("true", "est", "base"))
    header = ["t_s", *joints, "laser_on", *true, *estimated, "latched", *base]
    line = ",".join("%d" if name in ("laser_on", "latched") else "%.9f" for name in header) + "\n"
    poses = steps.true_pose, steps.estimated_pose
    table = np.column_stack([steps.t_s, steps.q, steps.laser_on, *poses, steps.latched, steps.base_pose])
    with output_file(file) as part, part.open("w", encoding="utf-8", newline="") as stream:
        stream.write(",".join(header) + "\n")
        stream.writelines((line % tuple(row.tolist())).replace("nan", "") for row in table)
