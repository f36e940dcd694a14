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

from rambo.errors import InputError

BAD_INPUT, INTERNAL_ERROR, BROKEN_PIPE = 2, 3, 141

app = typer.Typer(
    help="A simulated robot workcell: light diodes on a tumbling polyhedron, by camera alone. Try: rambo run tumble",
    epilog="Exit status: 0 done, 1 the task was not achieved, 2 bad input, 3 an internal error.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def with_exit_status(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def guarded(**arguments: Any) -> None:
        try:
            command(**arguments)
            sys.stdout.flush()
        except (typer.Exit, typer.BadParameter):
            raise
        except InputError as error:
            print(error, file=sys.stderr)
            raise typer.Exit(BAD_INPUT) from None
        except BrokenPipeError:  # the reader, `head` perhaps, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise typer.Exit(BROKEN_PIPE) from None
        except Exception:
            traceback.print_exc()
            print("rambo: internal error; please report it with the lines above", file=sys.stderr)
            raise typer.Exit(INTERNAL_ERROR) from None

    return guarded


COMMANDS = ("run", "replay", "report", "batch", "compare", "check", "export", "new", "track", "calibrate", "list")
for name in COMMANDS:  # each is the function of that name in the module of that name
    command = getattr(import_module(f"rambo.cli.{name}"), name.replace("list", "list_bundled"))
    app.command(name)(with_exit_status(command))


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console that lacks a name's letters is no reason to fail
    app(prog_name="rambo")
