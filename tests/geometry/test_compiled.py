"""The kernel cache, on a small package that is imported afresh for each look, as a new process would.

The cache uses private parts of numba, and these tests fail if a new version changes them.
"""

import importlib
import os
import sys
from types import SimpleNamespace

import numba
import pytest

from rambo.runner.compiling import load_cached_kernels

HEADER = "from rambo.geometry.compiled import kernel, subroutine\n"
SOURCES = {
    "__init__": "",
    "top": "from toy.middle import twice\n@kernel\ndef answer(x):\n    return twice(x)\n",
    "middle": "from toy.bottom import shifted\n@subroutine\ndef twice(x):\n    return 2 * shifted(x)\n",
    "bottom": "@subroutine\ndef shifted(x):\n    return x + 1\n",
    "aside": "",
}


def forget():
    for name in [name for name in sys.modules if name.partition(".")[0] == "toy"]:
        del sys.modules[name]


@pytest.fixture
def toy(tmp_path, monkeypatch):
    folder = tmp_path / "toy"
    folder.mkdir()
    for name, source in SOURCES.items():
        (folder / f"{name}.py").write_text(HEADER + source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    yield folder
    forget()


def look():
    """The kernel's answer for 10, and whether it came from the cache."""
    forget()
    answer = importlib.import_module("toy.top").answer
    return answer(10), bool(answer.stats.cache_hits)


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def test_the_cache_outlasts_a_change_to_a_file_that_the_kernel_does_not_use(toy):
    assert look() == (22, False)
    edit(toy / "aside.py", "kernel, ", "")
    os.utime(toy / "middle.py", (0, 0))  # as a fresh checkout or a copy would
    assert look() == (22, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "answer"),
    [("top", "twice(x)", "-twice(x)", -22), ("middle", "2 *", "3 *", 33), ("bottom", "+ 1", "+ 5", 30)],
)
def test_a_change_at_any_remove_is_compiled_and_then_cached(toy, name, old, new, answer):
    assert look() == (22, False)
    edit(toy / f"{name}.py", old, new)
    assert look() == (answer, False)
    assert look() == (answer, True)


@pytest.mark.parametrize(
    ("statement", "name"),
    [("from toy.aside import SHIFT", "SHIFT"), ("from toy import (\n    aside,\n)", "aside.SHIFT")],
)
def test_a_change_to_an_imported_constant_is_compiled(toy, statement, name):
    (toy / "aside.py").write_text("SHIFT = 1\n")
    (toy / "bottom.py").write_text(f"{HEADER}{statement}\n" + SOURCES["bottom"].replace("1", name))
    assert look() == (22, False)
    edit(toy / "aside.py", "1", "5")
    assert look() == (30, False)


def test_cached_kernels_are_loaded_before_their_first_call_and_stale_ones_are_not(toy, monkeypatch):
    def loaded_ahead():
        forget()
        top = importlib.import_module("toy.top")
        with monkeypatch.context() as patch:
            patch.setattr("rambo.runner.compiling.sys", SimpleNamespace(modules={"rambo.top": top}))
            load_cached_kernels()
        return top.answer.signatures, sum(top.answer.stats.cache_misses.values())

    look()
    assert loaded_ahead() == ([(numba.int64,)], 0)
    edit(toy / "bottom.py", "+ 1", "+ 5")
    assert loaded_ahead() == ([], 0)


@pytest.mark.skipif(sys.platform == "win32", reason="the user's cache folder is not found through HOME")
def test_kernels_work_with_nowhere_to_write(toy, monkeypatch):
    blocked = toy / "__pycache__"
    blocked.touch()  # a file in a folder's place stops even the superuser
    for variable in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(variable, str(blocked))
    assert [look(), look()] == [(22, False), (22, False)]


def test_a_subroutine_is_plain_python_when_python_calls_it(toy):
    assert importlib.import_module("toy.middle").twice(10**30) == 2 * 10**30 + 2


def test_a_cache_that_names_a_renamed_type_is_stale(toy):
    source = "from collections import namedtuple\nPair = namedtuple('Pair', 'a b')\n@kernel\ndef first(pair):\n"
    for name in ("Pair", "Couple"):
        (toy / "top.py").write_text(HEADER + source.replace("Pair", name) + "    return pair.a\n")
        forget()
        top = importlib.import_module("toy.top")
        assert top.first(getattr(top, name)(1, 2)) == 1
