import numpy as np
import pytest
from numpy.testing import assert_allclose

import rambo
from rambo.recording.folder import read_run
from rambo.recording.log import ADDED_COLUMNS
from rambo.recording.replay import open_replay
from tests.scripted import SMALL_CAMERA


@pytest.mark.parametrize(("name", "column"), [("deck", "base_pose"), ("tethered", "impulse_N_s")])
def test_a_log_without_the_added_columns_opens_as_if_it_had_them(name, column, tmp_path):
    rambo.run(name, agent="oracle", overrides=SMALL_CAMERA | {"time_limit_s": 4}, out=tmp_path)
    logged = getattr(read_run(tmp_path).log.steps, column)
    assert np.ptp(logged, axis=0).max() > 0.01
    for file in (tmp_path / "log").glob("*.npz"):
        np.savez(file, **{key: values for key, values in dict(np.load(file)).items() if key not in ADDED_COLUMNS})
    assert np.isnan(getattr(read_run(tmp_path).log.steps, column)).all()
    assert_allclose(getattr(open_replay(tmp_path).log.steps, column), logged, atol=1e-12)
