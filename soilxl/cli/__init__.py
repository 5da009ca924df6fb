"""The command line: argument parsing and printing only.

Each command imports what it needs when it runs, so that `soilxl --help` is instant.
"""

import io
import sys

import typer

from soilxl.cli import calc, functions, homework, hosts, new, plot
from soilxl.errors import CannotProceed, Refusal
from soilxl.version import __version__

app = typer.Typer(
    help="Stresses in soil: spreadsheet functions, design templates and homework.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for _command in (hosts.install, hosts.doctor, hosts.selftest, hosts.uninstall):
    app.command(rich_help_panel="Set up")(_command)
app.command(rich_help_panel="Calculate")(functions.functions)
app.command("eval", rich_help_panel="Calculate")(calc.evaluate)
for _command in (calc.calc, new.new, plot.plot):
    app.command(rich_help_panel="Calculate")(_command)
app.add_typer(homework.app, name="homework", rich_help_panel="Teach")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"soilxl {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
) -> None:
    pass


def main() -> None:
    """Run a command. Whatever stops it is told in one line, with exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        # Piped output on Windows defaults to a code page that has no Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="soilxl")
    except (CannotProceed, Refusal) as problem:
        print(f"soilxl: {problem}", file=sys.stderr)
        sys.exit(2)
    except OSError as problem:
        where = f"{problem.filename}: " if problem.filename else ""
        print(f"soilxl: {where}{problem.strerror or problem}", file=sys.stderr)
        sys.exit(2)
