"""How soon a long run is on show. From scripts/: ../.venv/bin/python -m benchmarks.replay. It needs Chromium."""

import shutil
import subprocess
import sys
import time
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from benchmarks.commands import ENDLESS

RAMBO, LENGTH_S, REPEATS = [sys.executable, "-P", "-m", "rambo"], 600, 3
FLAGS = ["--enable-unsafe-swiftshader", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
_HAS_ARM = """() => {
  const copy = new OffscreenCanvas(64, 64).getContext("2d", { willReadFrequently: true });
  for (const canvas of document.querySelectorAll("canvas[data-engine]")) copy.drawImage(canvas, 0, 0, 64, 64);
  return copy.getImageData(0, 0, 32, 64).data.filter((level, k) => k % 4 == 0 && level > 130).length > 10;
}"""  # its pale links are in the left half


def opening_s(browser: Browser, run: str) -> float:
    """From the command's start until the panels are up and the canvas has the arm on it."""
    with browser.new_context() as context:
        page, began = context.new_page(), time.perf_counter()
        command = [*RAMBO, "replay", run, "--serve", "--paused"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
            try:
                page.goto(process.stdout.readline())
                page.wait_for_selector(".clock")
                page.wait_for_function(_HAS_ARM)
                return time.perf_counter() - began
            finally:
                process.terminate()


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)
        for scene in ("tumble", "orbit"):
            with TemporaryDirectory() as run:
                keys = [f"--set={each}" for each in (*ENDLESS, f"time_limit_s={LENGTH_S}")]
                subprocess.run([*RAMBO, "run", scene, "--out", run, *keys], stderr=subprocess.DEVNULL, check=False)
                print(f"{scene} opens in {median(opening_s(browser, run) for _ in range(REPEATS)):.1f} s", flush=True)


if __name__ == "__main__":
    main()
