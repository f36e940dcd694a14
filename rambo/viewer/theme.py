"""The colours of the replay and the video, as red, green and blue."""

import zlib

Colour = tuple[int, int, int]

PAGE, PANEL, TRACK = (13, 17, 24), (23, 29, 40), (38, 46, 61)
DARK, FLOOR, GRID = (17, 22, 32), (50, 62, 84), (128, 148, 184)  # behind the cell
TEXT, MUTED = (232, 237, 244), (146, 157, 175)
ESTIMATE, BEAM, GOAL, REACH = (64, 220, 255), (255, 64, 72), (176, 148, 255), (255, 255, 255)
EDGE_POINT, LINE = (8, 44, 110), (214, 196, 160)
UNSEEN, LENS = (120, 150, 255), (255, 110, 230)  # of an unknown target's shape
GOOD, BUSY, BAD = (62, 220, 132), (255, 190, 60), (255, 96, 96)

_PHASES = {
    "search": (112, 122, 142),
    "learn": (150, 120, 232),
    "explore": (150, 168, 62),
    "relearn": (214, 104, 164),
    "reach": (66, 140, 240),
    "wait": (70, 104, 140),
    "hold": (214, 138, 24),
    "look": (38, 170, 176),
    "retreat": (214, 78, 78),
    "approach": (38, 170, 176),
    "close": (214, 138, 24),
    "back": (214, 78, 78),
    "brake": (44, 176, 106),
    "done": (44, 176, 106),
}
_OTHER_PHASES = ((38, 170, 176), (214, 104, 164), (150, 168, 62), (214, 118, 78))


def phase_colour(name: str) -> Colour:
    """An agent may name its phases as it likes."""
    return _PHASES.get(name) or _OTHER_PHASES[zlib.crc32(name.encode(errors="replace")) % len(_OTHER_PHASES)]


def dwell_colour(dwell: float) -> Colour:
    return GOOD if dwell >= 1 else BUSY if dwell > 0 else MUTED
