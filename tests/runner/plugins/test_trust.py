"""Only a file that is given as the agent loads code."""

import shutil
from pathlib import Path

import pytest

import rambo
from rambo.batches.plan import BatchPlan
from rambo.recording.batch_folder import read_batch

MODULE = """\
import pathlib
from rambo.interface import Command
pathlib.Path(__file__).with_name("imported").touch()
class Still:
    def __init__(self, briefing, fail=0, path=""):
        assert not fail, "as asked"
    def step(self, seen):
        return Command(q=seen.q, qd=0 * seen.qd)
"""
STUDY = "scenario: tumble\nset: {time_limit_s: 0.05}\ntrials: 1\n"
NAMED = "{agent: {use: 'sent:Still'}}"
RULE = "only a file given with --agent can load code"


@pytest.fixture
def sent(tmp_path, monkeypatch):
    """A folder with a plug-in, which is also importable, and must not have been imported in the end."""
    (tmp_path / "sent.py").write_text(MODULE)
    (tmp_path / "sent.yaml").write_text(f"plugins: {NAMED}")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    yield tmp_path
    assert not (tmp_path / "imported").exists()


@pytest.mark.parametrize("agents", [(), ("default", "oracle")])
@pytest.mark.parametrize(
    "lines",
    [
        "sweep: {agent: [sent.yaml]}",
        f"sweep: {{agent.plugins: [{NAMED}]}}",
        "sweep: {x: {variants: [{name: a, set: {agent.plugins.agent.use: 'sent:Still'}}]}}",
        f"set: {{agent.plugins: {NAMED}}}",
        "cases: [{name: a, set: {agent.plugins.agent.use: 'sent:Still'}}]",
        "vary: {agent.plugins.agent.use: {choice: ['sent:Still']}}",
    ],
)
def test_a_study_cannot_name_a_class(sent, lines, agents):
    Path("study.yaml").write_text(f"scenario: tumble\ntrials: 1\n{lines}")
    with pytest.raises(rambo.InputError, match=RULE):
        rambo.batch("study.yaml", agents=agents)


@pytest.mark.parametrize(
    ("lines", "keys"),
    [
        ("set: {agent: sent.yaml}", {}),
        ("cases: [{name: a, set: {agent: sent.yaml}}]", {"case": "a"}),
        ("", {"case": "trial-0001@agent=sent.yaml"}),
        ("", {"overrides": {"agent": "sent.yaml"}}),
        ("", {"overrides": {"agent.plugins.agent.use": "sent:Still"}, "agent": "default"}),
    ],
)
def test_nor_can_anything_else_choose_a_file_that_does(sent, lines, keys):
    Path("study.yaml").write_text(f"scenario: tumble\n{lines}")
    with pytest.raises(rambo.InputError, match=RULE):
        rambo.run("study.yaml", **keys)


def test_a_scenario_has_no_key_for_it(sent):
    Path("scene.yaml").write_text(f"target: {{mesh: a.obj}}\nplugins: {NAMED}")
    with pytest.raises(rambo.InputError, match="plugins: unknown key"):
        rambo.run("scene.yaml")


def test_a_file_that_has_a_bundled_agents_name_is_not_given(sent):
    shutil.copy("sent.yaml", "oracle")
    with pytest.raises(rambo.InputError, match=RULE):
        rambo.run("tumble", agent="oracle")


@pytest.mark.parametrize(
    ("key", "words"), [("use", RULE), ("options.path", "a study may set a plug-in's options to numbers")]
)
def test_a_study_cannot_change_the_class_of_a_given_file_or_pass_it_text(sent, key, words):
    Path("study.yaml").write_text(STUDY + f"sweep: {{agent.plugins.agent.{key}: ['sent:Other']}}")
    with pytest.raises(rambo.InputError, match=words):
        rambo.batch("study.yaml", agents="sent.yaml")


def test_a_run_folder_loads_nothing_even_as_the_agent(sent):
    rambo.run("tumble", agent="sent.yaml", overrides={"time_limit_s": 0.05}, out="run")
    Path("imported").unlink()
    shutil.copy("sent.py", "run")
    with pytest.raises(rambo.InputError, match="never loads code"):
        rambo.run("run/scenario.yaml", agent="run/agent.yaml")
    assert not Path("run/imported").exists()


def test_a_batch_sweeps_options_resumes_and_keeps_no_permission_to_import(sent):
    Path("study.yaml").write_text(STUDY + "sweep: {agent.plugins.agent.options.fail: [0, 1]}")

    def edit(now):  # the workers run the code as it was when the batch began
        Path("sent.py").write_text(MODULE if now.done else "edited meanwhile")

    rambo.batch("study.yaml", agents="sent.yaml", out="batch", jobs=1, watcher=edit)
    fine, failed = read_batch(Path("batch")).trials
    assert (fine.findings.outcome, failed.findings.outcome) == ("never_acquired", "error")
    assert failed.findings.detail.endswith(
        "py:6: the agent plug-in sent:Still raised AssertionError as it was built: as asked"
    )

    resumed = []
    rambo.batch("study.yaml", agents="sent.yaml", out="batch", watcher=resumed.append)
    assert [now.done for now in resumed] == [2]
    assert rambo.run("batch", case=fine.name, agent="sent.yaml", save=False).outcome == "never_acquired"
    Path("sent.py").write_text(MODULE + "# another\n")
    with pytest.raises(rambo.InputError, match="a different agent"):
        rambo.batch("study.yaml", agents="sent.yaml", out="batch")

    Path("imported").unlink()
    with pytest.raises(rambo.InputError, match=RULE):
        rambo.run("batch", case=fine.name)


def test_a_given_file_may_also_be_in_the_studys_sweep(sent):
    Path("study.yaml").write_text(STUDY + "sweep: {agent: [default, sent.yaml]}")
    plan = BatchPlan("study.yaml", None, None, ["sent.yaml"], {})
    assert [plan.job(k).code is not None for k in range(plan.manifest.planned)] == [False, True]
    Path("imported").unlink()
