"""Export a run in the BOP layout, then read it back and mark the model's vertices on a frame.

python read_dataset.py    # writes ./dataset, with marked.png in it
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import cv2
import numpy as np
import trimesh

import rambo

dataset = Path("dataset")
with tempfile.TemporaryDirectory() as run:
    rambo.run("tumble", overrides={"time_limit_s": 0.3}, out=run)
    subprocess.check_output([sys.executable, "-m", "rambo", "export", run, "--dataset", str(dataset)])

scene = dataset / "test/000001"
K = np.reshape(json.loads((scene / "scene_camera.json").read_text())["0"]["cam_K"], (3, 3))
truth = json.loads((scene / "scene_gt.json").read_text())["0"][0]
vertices_mm = trimesh.load(dataset / "models/obj_000001.ply").vertices
points = (vertices_mm @ np.reshape(truth["cam_R_m2c"], (3, 3)).T + truth["cam_t_m2c"]) @ K.T

picture = cv2.imread(str(scene / "gray/000000.png"))
for u, v in points[:, :2] / points[:, 2:]:
    cv2.circle(picture, (round(u), round(v)), 3, (0, 0, 255))
cv2.imwrite(str(dataset / "marked.png"), picture)
print(f"{len(points)} vertices, {np.linalg.norm(truth['cam_t_m2c']):.0f} mm away: see {dataset / 'marked.png'}")
