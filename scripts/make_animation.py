"""Make the README's animation from a real run: .venv/bin/python scripts/make_animation.py"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from imageio_ffmpeg import get_ffmpeg_exe

import rambo

DEFAULT_FILE = Path(__file__).resolve().parents[1] / "docs/images/orbit.webp"
# A GIF of moving clouds would be several times as large.
WEBP = ["-vf", "fps=12,scale=960:-1", "-c:v", "libwebp_anim", "-quality", "55", "-loop", "0"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=DEFAULT_FILE, help="where to write it")
    file = parser.parse_args().out
    with tempfile.TemporaryDirectory() as aside:
        run, video = Path(aside) / "orbit", Path(aside) / "orbit.mp4"
        result = rambo.run("orbit", out=run)
        if not result.success:
            sys.exit(f"the run is no success, so {file} stays as it is: {result.detail}")
        subprocess.run([sys.executable, "-m", "rambo", "replay", run, "--video", video], check=True)
        subprocess.run([get_ffmpeg_exe(), "-v", "error", "-y", "-i", video, *WEBP, file], check=True)
    print(f"{file}: {file.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()
