"""Make the README's animation from a real run: .venv/bin/python scripts/make_animation.py"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import rambo

DEFAULT_FILE = Path(__file__).resolve().parents[1] / "docs/images/tumble.gif"
LIMIT_BYTES = 3_000_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=DEFAULT_FILE, help="where to write it")
    file = parser.parse_args().out
    with tempfile.TemporaryDirectory() as aside:
        run, draft = Path(aside) / "tumble", Path(aside) / "draft.gif"
        result = rambo.run("tumble", out=run)
        if not result.success:
            sys.exit(f"the run is no success, so {file} stays as it is: {result.detail}")
        for speed in (1, 1.25, 1.5, 2, 3):  # the slowest that fits
            replay = ["rambo", "replay", run, "--video", draft, "--speed", str(speed)]
            subprocess.run([sys.executable, "-m", *replay], check=True, stdout=subprocess.DEVNULL)
            if (size := draft.stat().st_size) < LIMIT_BYTES:
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(draft.read_bytes())
                print(f"{file}: {size / 1e6:.2f} MB, {result.sim_time_s:.2f} s at {speed}x speed")
                return
    sys.exit(f"the animation takes {size / 1e6:.2f} MB even at {speed}x speed, so {file} stays as it is")


if __name__ == "__main__":
    main()
