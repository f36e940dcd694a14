from pathlib import Path

import pytest

from rambo.errors import InputError
from rambo.scenario.scene import load_scene

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture(scope="session")
def data():
    return DATA


@pytest.fixture(scope="session")
def clean_text():
    """A valid scenario that can be saved anywhere."""
    return (DATA / "scenarios/clean.yaml").read_text().replace("../meshes", (DATA / "meshes").as_posix())


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture(scope="session")
def refusal():
    def refusal(*arguments, load=load_scene, **keywords):
        with pytest.raises(InputError) as caught:
            load(*arguments, **keywords)
        assert len(str(caught.value).splitlines()) == 1
        return caught.value

    return refusal
