"""What an older log lacks, from its run's scenario alone: neither the mesh nor the arm's file is read."""

import numpy as np

from rambo.errors import InputError
from rambo.formats.models import validate
from rambo.geometry import Floats
from rambo.recording.digests import check_unchanged
from rambo.recording.folder import SCENARIO, Recording
from rambo.recording.log import pose_rows
from rambo.scenario.schemas.arm import PoseSection
from rambo.scenario.schemas.deck import deck_of
from rambo.scenario.schemas.scenario import Scenario
from rambo.scenario.studies.reader import read_study


def base_pose_rows(recording: Recording) -> Floats:
    """The column `base_pose`. No base floated before that was logged."""
    folder, t_s = recording.path, recording.log.steps.t_s
    if not (folder / SCENARIO).is_file():
        raise InputError("missing", folder / SCENARIO)
    check_unchanged(folder, {name: digest for name, digest in recording.inputs.items() if name == SCENARIO})
    scenario = validate(Scenario, tree := read_study(folder / SCENARIO).scenario)
    X_D0 = (scenario.arm.base or PoseSection()).pose()
    if scenario.deck is None:
        return pose_rows(np.tile(X_D0.matrix, (len(t_s), 1, 1)))
    return pose_rows(deck_of(scenario.deck, X_D0.p, scenario.seed, tree).X_WD(t_s) @ X_D0.matrix)
