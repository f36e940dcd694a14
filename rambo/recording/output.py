"""Writing a file that the user names, so that nothing stored is lost."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.atomic import replacing, writing
from rambo.recording import batch_folder, folder


@contextlib.contextmanager
def output_file(file: Path) -> Iterator[Path]:
    """Where to write it meanwhile: an earlier file is replaced only by a whole one, and a run's or a batch's never.

    A link is followed, and a device or a pipe is written directly.
    """
    with writing(file):
        if file.exists() and not file.is_file():
            yield file
            return
        _check_not_stored(file)
        with replacing(file.resolve()) as part:
            yield part


def _check_not_stored(file: Path) -> None:
    place = file.resolve()
    for parent in place.parents:
        entry = place.relative_to(parent).parts[0].lower()
        for kind, layout in (("run", folder), ("batch", batch_folder)):
            if entry in layout.ENTRIES and (parent / layout.MARKER).is_file():
                raise InputError(f"is part of a {kind}, so it is left alone; name another file", file)
