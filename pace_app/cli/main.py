"""The `pace` command: its subcommands, and how it ends."""

import io
import sys
from pathlib import Path

import click

from pace_app import __version__
from pace_app.base.errors import InputError
from pace_app.cli import airway, export, log, monitor, physics, planning, studies, window

_BAD_INPUT = 2


class _WindowByDefault(click.Group):
    """Whatever does not start with a command's name is for the window."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        first = args[0] if args else "--"
        is_mistyped_command = first.isalpha() and not Path(first).exists()
        if first not in (*self.commands, "--help", "-h", "--version") and not is_mistyped_command:
            args = ["window", *args]
        return super().parse_args(ctx, args)


@click.group(
    cls=_WindowByDefault,
    commands=[
        window.window,
        studies.run,
        studies.compare,
        studies.rank,
        export.export,
        monitor.monitor,
        log.log,
        airway.airway,
        planning.plan,
        planning.sweep_command,
        planning.sensitivity_command,
        planning.trace,
        physics.coverage,
        physics.modes,
        physics.path,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    subcommand_metavar="[A.toml [B.toml]] | COMMAND [ARGS]...",
    epilog="Example: pace today.toml proposal.toml",
)
@click.version_option(__version__, prog_name="PACE", message="%(prog)s %(version)s")
def pace() -> None:
    """How likely is a fix from Omega, or a precision approach with GPS? With no command, the window opens."""


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal may lack ′ and −
    try:
        pace(prog_name="pace")
    except InputError as error:
        click.echo(f"pace: {error}", err=True)
        sys.exit(_BAD_INPUT)
