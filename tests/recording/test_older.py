import pytest
from numpy.testing import assert_allclose

import rambo
from rambo.recording.folder import read_run
from rambo.recording.older import base_pose_rows


@pytest.mark.parametrize("scene", ["deck", "iiwa"])
def test_the_scenario_gives_the_base_poses_that_a_run_logs(tmp_path, scene):
    rambo.run(scene, agent="oracle", overrides={"time_limit_s": 0.5}, out=tmp_path / "run")
    recording = read_run(tmp_path / "run")
    assert_allclose(base_pose_rows(recording), recording.log.steps.base_pose, atol=1e-9)
