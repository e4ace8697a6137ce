"""The ``eii-sage`` command: parse arguments, call the library, print.

Each command is a module here with ``add_arguments(parser)`` and ``run(arguments) -> exit status``. The first line of
its docstring is its help.
"""

from __future__ import annotations

import argparse
import importlib
import os
import sys
from collections.abc import Sequence

from .. import __version__

__all__ = ["main"]

_COMMANDS: tuple[str, ...] = (
    "analyze",
    "atlas",
    "distance",
    "paper",
    "search",
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="eii-sage", description="Build EII codes and settle their parameters.")
    parser.add_argument("--version", action="version", version=f"eii-sage {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in _COMMANDS:
        module = importlib.import_module(f"{__name__}._{name}")
        summary = (module.__doc__ or "").splitlines()[0]
        command = commands.add_parser(name, help=summary, description=summary)
        module.add_arguments(command)
        command.add_argument("--json", action="store_true", help="print JSON in place of the readable report")
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status: 2 for a mistake in the input, 130 after Ctrl-C."""
    arguments = _parser().parse_args(argv)
    try:
        return arguments.run(arguments)
    except BrokenPipeError:
        # The reader, such as `head`, has left; Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError, ImportError) as error:
        print(f"eii-sage: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt as interruption:
        print("eii-sage: interrupted", *getattr(interruption, "__notes__", ()), sep="\n", file=sys.stderr)
        return 130
