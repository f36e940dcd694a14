"""Every measurement in turn."""

import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.acquisition import acquisition
from benchmarks.commands import compiling_and_memory, long_run, start_up
from benchmarks.episodes import frame_work, pace, time_episodes
from benchmarks.recorded import recorded
from benchmarks.rendering import drawn_by, renderers
from benchmarks.sunlit import SUNLIT, against_mitsuba, batch_pace
from benchmarks.table import Figure, figure_table
from benchmarks.tracking import tracking
from benchmarks.visp import NoVispError, Visp
from rambo.scenario.scene import Resolver, Scene
from rambo.scenario.studies.reader import read_study

STUDY = "steady"


@dataclass(frozen=True)
class Size:
    """Each count of cases is taken from the start of the study."""

    start_views: int
    episodes: int
    rendered_episodes: int
    sequences: int
    pybullet_sequences: int
    sequence_frames: int
    starts: int
    short_run_s: float
    sunlit_trials: int
    raytraced_cases: int
    compiles: bool


FULL = Size(100, 40, 15, 20, 5, 60, 5, 30.0, 20, 5, compiles=True)
QUICK = Size(10, 3, 2, 2, 1, 20, 1, 6.0, 3, 1, compiles=False)


def measure(size: Size) -> str:
    """The report, in Markdown."""
    study, resolver = read_study(STUDY), Resolver()
    scenes = [resolver.trial(study.trial(case)) for case in list(study.cases)[: size.start_views]]
    case = scenes[0].name
    _say("episodes")
    episodes = time_episodes(scenes[: size.episodes])
    floating = read_study("floating")
    catches = time_episodes([resolver.trial(floating.trial(name)) for name in list(floating.cases)[: size.episodes]])
    _say("renderers")
    figures = [pace(episodes), pace(catches, "floating catches", 8), renderers(episodes[: size.rendered_episodes])]
    _say("trackers")
    tracked, notes = _trackers(scenes, size)
    _say("acquisition")
    figures += [*tracked, acquisition(scenes), frame_work(episodes)]
    _say("the sunlit camera")
    sunlit, remarks = against_mitsuba(size.raytraced_cases)
    figures, notes = [*figures, batch_pace(size.sunlit_trials), *sunlit], notes + remarks
    _say("start-up, compiling and memory")
    figures += start_up(STUDY, case, size.starts) + compiling_and_memory(STUDY, case, size.compiles)
    figures += compiling_and_memory(STUDY, case, size.compiles, SUNLIT)
    _say("a long run")
    figures += long_run(STUDY, case, size.short_run_s)
    return "\n\n".join([figure_table(figures), *notes])


def _trackers(scenes: list[Scene], size: Size) -> tuple[list[Figure], list[str]]:
    figures, notes = [], []
    with TemporaryDirectory() as folder:
        try:
            visp = Visp(Path(folder))
        except NoVispError as error:
            visp = None
            notes.append(
                f"ViSP was not measured ({error}). On Debian: `apt install g++ libvisp-mbt-dev libvisp-io-dev`."
            )
        for renderer, count in (("fast", size.sequences), ("pybullet", size.pybullet_sequences)):
            figure, details = tracking([drawn_by(renderer, s) for s in scenes[:count]], size.sequence_frames, visp)
            figures.append(figure)
            notes.append(details)
        _say("recorded sequences")
        on_record, details = recorded(Path(folder), visp)
        figures += on_record
        notes.append(details)
    return figures, notes


def _say(stage: str) -> None:
    print(f"Measuring {stage}", file=sys.stderr, flush=True)
