"""trimesh's file readers, imported quickly."""

import importlib
import sys
from functools import cache
from typing import Any

_OPTIONAL = ("networkx", "scipy", "scipy.ndimage", "scipy.optimize", "scipy.sparse", "scipy.spatial")


@cache
def trimesh_readers() -> Any:
    """The package `trimesh.exchange`.

    Importing trimesh takes 0.7 s, nine tenths of it for optional packages that its readers never use. So those are
    hidden meanwhile, and this lean copy is kept out of `sys.modules`: any other `import trimesh` gets a complete one.
    """
    if "trimesh" in sys.modules:
        return importlib.import_module("trimesh.exchange")
    hidden: dict[str, Any] = {name: None for name in _OPTIONAL if name not in sys.modules}
    sys.modules.update(hidden)  # None makes an import fail
    try:
        return importlib.import_module("trimesh.exchange")
    finally:
        for name in list(sys.modules):
            if name in hidden or name.partition(".")[0] == "trimesh":
                del sys.modules[name]
