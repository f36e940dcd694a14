"""Numba compiles a kernel again for a read-only or strided array, which would lengthen every first run."""

import json
import subprocess
import sys
from pathlib import Path

# In a process of its own, since other tests call kernels with arrays of their own.
SCRIPT = """
import json, sys
from unittest import mock
import rambo
from numba.core.dispatcher import Dispatcher
from tests.autonomy.pose.test_footage import followed
from tests.filming import photograph, pose_at

mock.patch("rambo.runner.play.load_cached_kernels").start()  # it would load what other tests have compiled
rambo.run("tumble", overrides={"time_limit_s": 1}, save=False)
rambo.run("laboratory", agent="paper", overrides={"time_limit_s": 4}, save=False)
followed([photograph(X_CB, 0.6) for X_CB in (pose_at(0.8), pose_at(0.9), pose_at(1.1), None, pose_at(1.2))], None)
modules = [module for name, module in sys.modules.items() if name.startswith("rambo.")]
kernels = [each for module in modules for each in vars(module).values() if isinstance(each, Dispatcher)]
print(json.dumps({f"{each.__module__}.{each.__name__}": len(each.signatures) for each in kernels}))
"""


def test_each_kernel_of_vision_and_prediction_is_compiled_once():
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=Path(__file__).parents[3], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    counts = json.loads(done.stdout)
    ours = {name: n for name, n in counts.items() if {"perception", "pose", "prediction"} & set(name.split("."))}
    used = {name.rpartition(".")[2] for name, n in ours.items() if n}
    assert {"update", "solve", "judge", "patch_correspondences", "vertex_kinds"} <= used
    assert [name for name, n in ours.items() if n > 1] == []
