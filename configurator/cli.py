"""The command line of `railconf` and `railconf-gui`."""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from configurator import commands as run
from configurator.design.errors import DesignError, with_hint
from configurator.design.files import WriteError
from configurator.design.texts import ENGLISH, Text, _
from configurator.streams import safe_streams
from configurator.version import VERSION

_BRIEF_COMMANDS = ("check", "select", "report", "export")
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""More than a check makes. Most come from imports, and none of those is garbage."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        _alert(message)
        super().error(message)


def main(argv: Sequence[str] | None = None) -> int:
    """Without `argv` it is the program itself, and has the process for its own."""
    if argv is None:
        argv = sys.argv[1:]
        tune_process(argv)
    with safe_streams():
        return _run(list(argv))


def tune_process(arguments: Sequence[str]) -> None:
    """Spares a start what it has no use for. To be called before numpy is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here is large enough to gain from numpy's threads
    if arguments and arguments[0] in _BRIEF_COMMANDS:
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)  # or Python would search all objects for garbage as it ends


def _run(arguments: list[str]) -> int:
    parser, commands = _parser()
    if not arguments or (arguments[0] not in commands and not arguments[0].startswith("-")):
        word = arguments[0] if arguments else ""
        if word.isalpha() and not Path(word).exists():
            unknown = Text('"{word}" is no file and no command', word=word)
            parser.error(run.shown(with_hint(unknown, word, commands)))
        arguments.insert(0, "open")
    try:
        options = parser.parse_args(arguments)
        return int(options.run(options))
    except (DesignError, WriteError) as error:
        cause = run.shown(error.text)
        status = run.BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        from configurator.crashlog import log_error

        cause = log_error(error)
        status = run.OWN_ERROR
    run.complain(cause)
    if arguments[0] == "open":
        _alert(cause)
    return status


def _alert(cause: str) -> None:
    from configurator.gui.alert import alert

    alert(cause)


def main_gui() -> int:
    return main()


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = _Parser(
        prog="railconf",
        description=_("Lay out a linear guide and know at once whether it holds. Without a command, opens the window."),
        epilog=_("Exit status: 0 done, 1 a design fails, 2 bad input, 3 an error of the program."),
    )
    parser.add_argument("--version", action="version", version=f"Rail Configurator {VERSION}")
    commands = parser.add_subparsers(title=_("commands"), metavar="[FILE] | COMMAND", required=True)

    command = commands.add_parser("open", help=_("open the window"))
    command.add_argument("file", metavar="FILE", nargs="?")
    command.set_defaults(run=run.open_window)

    command = commands.add_parser("check", help=_("print the result of each design"))
    command.add_argument("files", metavar="FILE", nargs="+", help=_("or a pattern, such as *.rail"))
    command.add_argument("--json", action="store_true", help=_("one line of JSON for each file"))
    command.set_defaults(run=run.check)

    command = commands.add_parser("report", help=_("write the PDF report"))
    command.add_argument("file", metavar="FILE")
    command.add_argument("-o", "--output", metavar="OUT.pdf", required=True)
    command.add_argument("--paper", default="A4", help=_("A4 (the default) or Letter"))
    command.add_argument("--inches", action="store_true", help=_("inches, pounds and pounds-force"))
    command.add_argument("--sections", metavar="A,B", help=_("such as usual,alternatives,margins; or all; or none"))
    command.add_argument(
        "--logo", metavar="PICTURE", help=_("PNG or JPEG; the default is the one chosen in the window")
    )
    command.add_argument("--compare", metavar="FILE", action="append", default=[], help=_("a variant to compare with"))
    command.add_argument("--language", default=ENGLISH, help=_("en (the default), de or it"))
    command.set_defaults(run=run.report)

    command = commands.add_parser("select", help=_("rank the parts that would pass, lightest first"))
    command.add_argument("file", metavar="FILE")
    command.add_argument("--json", action="store_true")
    command.add_argument("-o", "--output", metavar="BEST.rail", help=_("write the design with the first of them"))
    command.add_argument("--recommended", action="store_true", help=_("take the recommended parts, not the first"))
    command.add_argument("--family", help=_("a family's name, or all; the default is the design's own"))
    command.add_argument("--system", help=_("such as T+U, or all; the default is the design's own"))
    command.add_argument("--series", help=_("such as CS"))
    command.add_argument("--max-height", metavar="MM", type=float, help=_("of rail and slider"))
    command.set_defaults(run=run.select)

    command = commands.add_parser("export", help=_("write step, stl, glb, 3mf, dxf, csv or xlsx, by the extension"))
    command.add_argument("file", metavar="FILE")
    command.add_argument("-o", "--output", metavar="OUT.EXT", required=True)
    command.add_argument("--decimal", choices=("point", "comma"), help=_("for CSV; the default is this machine's"))
    command.add_argument("--with-loads", action="store_true", help=_("add the carriage and loads to STEP or a mesh"))
    command.add_argument("--language", default=ENGLISH, help=_("en (the default), de or it"))
    command.set_defaults(run=run.export)

    command = commands.add_parser("parts", help=_("list your own parts, or import them from CSV or XLSX"))
    command.add_argument("file", metavar="FILE", nargs="?", help=_("to import; nothing is stored if a row is bad"))
    command.add_argument("--family", help=_("for rows that name none"))
    command.add_argument(
        "--basis", type=int, choices=(50, 100), help=_("the km that C is rated for, for rows that do not say")
    )
    command.add_argument("--decimal", choices=("point", "comma"), help=_("where the file does not show it"))
    command.add_argument("--rail", help=_("the catalogue's rail of their size, for rows that name none"))
    command.add_argument(
        "--unit", action="append", metavar="[CELL=]UNIT", help=_("of that cell's column, or of all that name none")
    )
    command.add_argument(
        "--column",
        action="append",
        metavar="CELL=NAME",
        help=_("what that cell's column is, such as E1=roll or F1=none"),
    )
    command.add_argument("--accept-ratings", action="store_true", help=_("store ratings that are far from the usual"))
    command.add_argument("--preview", action="store_true", help=_("store nothing"))
    command.add_argument("--template", metavar="OUT.xlsx", help=_("write an empty table to fill in, as XLSX or CSV"))
    command.set_defaults(run=run.parts)

    command = commands.add_parser("selftest", help=_("open the window, check a frame's pixels and write a report"))
    command.set_defaults(run=run.selftest)
    return parser, list(commands.choices)
