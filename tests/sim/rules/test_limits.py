import numpy as np
import pytest

from rambo.sim.rules.limits import LimitWatch
from tests.scripted import scene_with


@pytest.mark.parametrize(("end", "outward"), [("lower", -1), ("upper", 1)])
def test_the_range_may_be_passed_by_two_milliradians(end, outward):
    arm = scene_with().arm
    q, beyond = getattr(arm, end), outward * np.eye(6)[2]
    assert LimitWatch(arm).fault(0, q + 0.0019 * beyond) is None
    assert LimitWatch(arm).fault(0, q + 0.0021 * beyond).startswith("joint 3 passes its range")
