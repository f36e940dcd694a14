"""The scenes and configurations that ship with the package."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent  # a wheel, or a checkout

SCENES = _ROOT / "scenes"
CONFIGS = _ROOT / "configs"
_IN_PYBULLET = {
    "iiwa": "kuka_iiwa/model.urdf",
    "panda": "franka_panda/panda.urdf",
    "xarm": "xarm/xarm6_with_gripper.urdf",
}


def scenes() -> dict[str, Path]:
    return _by_name(SCENES, "*.yaml")


def arms() -> dict[str, Path]:
    data = find_spec("pybullet_data")
    theirs = {name: Path(data.origin).parent / file for name, file in _IN_PYBULLET.items() if data and data.origin}
    return _by_name(SCENES / "arms", "*.urdf") | theirs


def agents() -> dict[str, Path]:
    return _by_name(CONFIGS, "*.yaml")


def studies() -> dict[str, Path]:
    return _by_name(CONFIGS / "studies", "*.yaml")


def _by_name(folder: Path, pattern: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob(pattern))}
