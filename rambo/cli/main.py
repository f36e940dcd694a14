"""The `rambo` command, and the one place where errors become exit statuses."""

import functools
import io
import os
import sys
import traceback
from collections.abc import Callable
from importlib import import_module
from typing import Any

import typer

from rambo.batches.threads import ONE_THREAD
from rambo.cli.batch import INTERRUPTED
from rambo.cli.options import at_source
from rambo.cli.output import note
from rambo.cli.run import NOT_ACHIEVED
from rambo.errors import InputError

BAD_INPUT, INTERNAL_ERROR, BROKEN_PIPE = 2, 3, 141
EXIT_STATUSES = {
    0: "done",
    NOT_ACHIEVED: "the run's task was not achieved",
    BAD_INPUT: "bad input, or an output that cannot be written",
    INTERNAL_ERROR: "an internal error",
    INTERRUPTED: "a batch was stopped by Ctrl-C or SIGTERM",
    BROKEN_PIPE: "standard output was closed by its reader",
}

app = typer.Typer(
    help="A simulated robot workcell: light diodes on a tumbling polyhedron, by camera alone. Try: rambo run tumble",
    epilog=f"Exit status: {'; '.join(f'{status} {meaning}' for status, meaning in EXIT_STATUSES.items())}.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def with_exit_status(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def guarded(**arguments: Any) -> None:
        os.environ.update(ONE_THREAD)  # the matrices and images are small, so more threads only wait for each other
        try:
            command(**arguments)
            sys.stdout.flush()
        except (typer.Exit, typer.BadParameter):
            raise
        except InputError as error:
            note(at_source(error))
            raise typer.Exit(BAD_INPUT) from None
        except BrokenPipeError:  # the reader, `head` perhaps, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise typer.Exit(BROKEN_PIPE) from None
        except Exception:
            traceback.print_exc()
            note("rambo: internal error; please report it with the lines above")
            raise typer.Exit(INTERNAL_ERROR) from None

    return guarded


COMMANDS = (
    "run",
    "replay",
    "report",
    "batch",
    "compare",
    "check",
    "export",
    "new",
    "track",
    "scan",
    "calibrate",
    "list",
)
for name in COMMANDS:  # each is the function of that name in the module of that name
    command = getattr(import_module(f"rambo.cli.{name}"), name.replace("list", "list_bundled"))
    app.command(name)(with_exit_status(command))


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console that lacks a name's letters is no reason to fail
    app(prog_name="rambo")
