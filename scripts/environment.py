"""Sets up .venv for scripts/rambo and scripts/test: `environment.py run|test STAMP`.

It runs on whatever Python is at hand, from 3.7 on, and looks for a suitable one itself. It reuses any .venv whose
Python is recent enough, finishes an interrupted set-up, and waits for one in progress.
"""

from __future__ import annotations

import fcntl
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
LOCK, LOG = VENV / "set-up.lock", VENV / "set-up.log"
CREATING, INSTALLING = VENV / "unfinished-venv", VENV / "unfinished-install"  # left behind by an interruption

OLDEST = (3, 11)
PROBE = """
import ensurepip, os, platform, sys, sysconfig
print(*sys.version_info[:2], sys.platform, platform.machine(), platform.libc_ver()[0] or "other",
      os.path.exists(os.path.join(sysconfig.get_path("include"), "Python.h")))
"""


class SetUpError(Exception):
    pass


class Interpreter(NamedTuple):
    path: str
    version: tuple[int, int]
    has_wheel: bool  # of PyBullet
    has_headers: bool


def probe(path: str) -> Interpreter | None:
    """None for one that does not run, is too old, or cannot make a virtual environment."""
    words = (output_of(path, "-I", "-c", PROBE) or "").split()
    if len(words) != 6 or (int(words[0]), int(words[1])) < OLDEST:
        return None
    version = int(words[0]), int(words[1])
    return Interpreter(
        path, version, version == OLDEST and words[2:5] == ["linux", "x86_64", "glibc"], words[5] == "True"
    )


def output_of(*command: str | Path) -> str | None:
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None


def candidates() -> list[str]:
    names = [*(f"python3.{minor}" for minor in range(OLDEST[1], 20)), "python3", "python"]
    found = [Path(folder, name) for name in names for folder in os.get_exec_path()]
    for pattern in (".pyenv/versions/3.*/bin/python3", ".local/share/uv/python/cpython-3.*/bin/python3"):
        found += sorted(Path.home().glob(pattern))
    return [str(path) for path in found if os.access(path, os.X_OK) and path.parent != PYTHON.parent]


def best(interpreters: list[Interpreter]) -> Interpreter:
    """One with PyBullet's wheel, else one that can compile it; the older, the likelier that every pin has a wheel."""
    return min(interpreters, key=lambda python: (not python.has_wheel, not python.has_headers, python.version))


def choose_python() -> Interpreter:
    named = os.environ.get("RAMBO_PYTHON")
    usable = [python for python in map(probe, [named] if named else candidates()) if python]
    if not usable:
        problem = f"RAMBO_PYTHON={named} is not" if named else "found no"
        raise SetUpError(
            f"{problem} Python 3.11 or newer with its venv module. Install Python 3.11 (Debian and Ubuntu: "
            "apt install python3.11-venv; macOS: brew install python@3.11), or set RAMBO_PYTHON to one."
        )
    return best(usable)


def compiler_remedy() -> str:
    tools = "xcode-select --install"
    if sys.platform != "darwin":
        tools = "apt install build-essential python3-dev, or dnf install gcc-c++ python3-devel"
    return (
        f"PyBullet has no wheel for this Python, and compiling it needs a C++ compiler and Python's headers: {tools}. "
        "On Linux x86-64, installing Python 3.11 and removing .venv avoids compiling."
    )


def check_compiler(python: Interpreter) -> None:
    if not python.has_wheel:
        compilers = os.environ.get("CXX", "").split()[:1] or ["c++", "g++", "clang++"]
        if not python.has_headers or all(output_of(compiler, "--version") is None for compiler in compilers):
            raise SetUpError(compiler_remedy())
        say("PyBullet has no wheel for this Python, so pip compiles it, which can take ten minutes")


def allow_old_zlib() -> None:
    """The copy of zlib in PyBullet fails with the macros that Apple's Clang defines from version 17 on."""
    flag = "-fno-define-target-os-macros"
    if sys.platform == "darwin" and output_of("cc", flag, "-E", "-x", "c", os.devnull) is not None:
        os.environ["CPPFLAGS"] = f"{os.environ.get('CPPFLAGS', '')} {flag}"


def is_usable() -> bool:
    """An existing environment is adopted, whoever made it."""
    return not CREATING.exists() and output_of(PYTHON, "-c", f"import sys; assert sys.version_info >= {OLDEST}") == ""


def create(lock: int) -> None:
    python = choose_python()
    check_compiler(python)
    say("creating {} with Python {}.{}".format(VENV, *python.version))
    CREATING.touch()
    for entry in set(VENV.iterdir()) - {LOCK, CREATING}:
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        else:
            entry.unlink()
    run_logged([python.path, "-I", "-m", "venv", VENV], lock, CREATING)


def install(purpose: str, lock: int) -> None:
    say("installing dependencies; later calls skip this")
    if output_of(PYTHON, "-I", "-m", "pip", "--version") is None:
        run_logged([PYTHON, "-I", "-m", "ensurepip"], lock, INSTALLING)
    # pip takes a half-written package for a whole one, so after an interruption it must write them all again.
    again = ["--ignore-installed"] if INSTALLING.exists() else []
    allow_old_zlib()
    project = ".[test]" if purpose == "test" else "."
    pip = [PYTHON, "-I", "-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--no-compile"]
    run_logged([*pip, *again, "--constraint", "constraints.txt", "--editable", project], lock, INSTALLING)
    # Unlike pip, this uses every core and leaves out the packages' own tests. A file that fails is compiled on import.
    output_of(PYTHON, "-I", "-m", "compileall", "-qq", "-j0", "-x", r"site-packages/.*/tests/", VENV / "lib")


def run_logged(command: list[str | Path], lock: int, unfinished: Path) -> None:
    """The child inherits the lock, so that it stays held if only this process is killed."""
    was_whole = not unfinished.exists()
    unfinished.touch()
    with LOG.open("w") as log:
        status = subprocess.run(command, cwd=ROOT, stdout=log, stderr=log, pass_fds=[lock], check=False).returncode
    if status:
        text = LOG.read_text(errors="replace")
        if was_whole and "Installing collected packages" not in text:  # it stopped before writing anything
            unfinished.unlink()
        tail = "\n".join(text.splitlines()[-12:])
        remedy = (
            compiler_remedy()
            if "failed building wheel for pybullet" in text.lower()
            else "Run the command again to retry."
        )
        raise SetUpError(f"set-up failed. {LOG} ends:\n{tail}\n{remedy}")
    unfinished.unlink()


def set_up(purpose: str, stamp: str) -> None:
    VENV.mkdir(exist_ok=True)
    with LOCK.open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say("waiting for another set-up to finish")
            fcntl.flock(lock, fcntl.LOCK_EX)
        ready = VENV / f"ready-{purpose}"
        if not is_usable():
            create(lock.fileno())
        elif ready.exists() and ready.read_text() == stamp:
            return
        for old in VENV.glob("ready-*"):
            if old.read_text() != stamp:
                old.unlink()
        install(purpose, lock.fileno())
        for done in {purpose, "run"}:
            (VENV / f"ready-{done}").write_text(stamp)


def say(message: str) -> None:
    print(f"rambo: {message}", file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        set_up(*sys.argv[1:])
    except (SetUpError, OSError) as error:
        say(f"{error}\nSee {ROOT / 'docs' / 'first-run.md'}.")
        sys.exit(3)
    except KeyboardInterrupt:
        say("set-up was interrupted; the next call finishes it")
        sys.exit(130)
