"""Record a run, and score several agents' pose estimators on its frames.

python score_estimators.py [AGENT ...]    # bundled names, or settings files
"""

import json
import subprocess
import sys
import tempfile

import rambo

with tempfile.TemporaryDirectory() as run:
    rambo.run("cube", overrides={"time_limit_s": 1, "camera.noise_gray": 6}, out=run)
    for agent in sys.argv[1:] or ["default", "paper"]:
        command = [sys.executable, "-m", "rambo", "track", run, "--agent", agent, "--json"]
        score = json.loads(subprocess.check_output(command))
        best = score["up_to_symmetry"]
        print(f"{agent}: {best['correct']} of {score['in_view']} correct, {score['exact']['correct']} without symmetry")
        if score["found"]:
            print(f"  median error {best['attitude_error_deg']['median']:.3f} deg, in {score['median_ms']:.1f} ms")
