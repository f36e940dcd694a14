import pytest

import rambo
from rambo.recording.replay import open_replay

# Short, with a dwell in it, and with a name that would be markup, mathematics or a template anywhere but in text.
NAME = "[</script><img src=x>$x^$ {{7*7}}&"
OVERRIDES = {"target.diodes.3.name": NAME, "task.diodes": [NAME, "A"], "time_limit_s": 6}


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("viewer") / "sample"
    assert NAME in rambo.run("tumble", overrides=OVERRIDES, out=folder).lit_at_s
    return folder


@pytest.fixture(scope="session")
def replay(run_folder):
    return open_replay(run_folder)


@pytest.fixture(scope="session")
def odd_name():
    return NAME
