"""Made-up batches, for the tests of what reads them."""

from rambo.recording.batch_folder import Manifest, claim, read_batch
from rambo.recording.trial import Findings, Inputs, SavedTrial
from rambo.recording.trial_table import own_columns


def trial(case, won, cell=None, values=None, seed=0, **findings):
    ending = {"outcome": "success", "finish_time_s": 5.0} if won else {"outcome": "out_of_time", "cause": "out_of_time"}
    usual = {"success": won, "within_reach": True, "diodes": 2, "diodes_lit": 1 + won, "detail": "so it went"}
    return SavedTrial(
        index=0,
        name=f"{case}@{cell}" if cell else case,
        case=case,
        agent=(cell or {}).get("agent", "default"),
        privileged=False,
        seed=seed,
        cell=cell or {},
        values=values or {},
        findings=Findings(**usual | ending | findings),
        inputs=Inputs(scenario={}, agent="default", settings={}),
    )


def saved(folder, trials, study="made-up", planned=None):
    columns = {name: None for each in trials for name in own_columns(each.cell, each.values)}
    digests = dict.fromkeys(("study", "agent", "code"), "0")
    with claim(
        folder, Manifest(study=study, planned=planned or len(trials), columns=[*columns], digests=digests)
    ) as to:
        to.begin({})
        for index, each in enumerate(trials):
            to.add(each.model_copy(update={"index": index}))
    return read_batch(folder)
