"""The `pace` command. Each subcommand is imported only when it is wanted, so that none pays for the others."""

from importlib import import_module
from pathlib import Path

import click

from pace_app import __version__
from pace_app.base.errors import quoted, suggestion

# The commands by purpose, each with the module that holds it.
_GROUPS = {
    "Evaluate and compare": {
        "window": "window",
        "run": "studies",
        "compare": "studies",
        "options": "options",
        "place": "places",
        "route": "places",
        "export": "export",
    },
    "Explain and plan": {
        "rank": "studies",
        "elements": "studies",
        "sensitivity": "planning",
        "sweep": "planning",
        "plan": "planning",
    },
    "VLF and Loran signals": {
        "signal": "signal",
        "heard": "signal",
        "fit": "fit",
        "trace": "planning",
        "coverage": "physics",
        "modes": "physics",
        "path": "physics",
        "groundwave": "physics",
    },
    "GPS, receivers and airways": {"monitor": "monitor", "log": "log", "renewal": "renewal", "airway": "airway"},
}
_MODULES = {name: module for group in _GROUPS.values() for name, module in group.items()}
_LONGEST_SUMMARY = 200  # so that a first sentence wraps, and is never cut short
_EXAMPLES = """\b
Examples:
  pace today.toml proposal.toml
  pace run --set stations.C.on=false
  pace export today.toml proposal.toml -o slide.png

Each command's --help has an example too."""


class _Commands(click.Group):
    """The group of subcommands, each imported when it is first named."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        members = vars(import_module(f"pace_app.cli.{_MODULES[cmd_name]}")).values()
        return next(each for each in members if isinstance(each, click.Command) and each.name == cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the commands in --help under their purposes."""
        width = max(map(len, _MODULES))
        for purpose, names in _GROUPS.items():
            rows = []
            for name in names:
                command = self.get_command(ctx, name)
                assert command
                rows.append((name.ljust(width), command.get_short_help_str(_LONGEST_SUMMARY)))
            with formatter.section(purpose):
                formatter.write_dl(rows)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Pass the arguments to `window`, unless they start with a command's name."""
        first = args[0] if args else "--"
        if first not in (*_MODULES, "--help", "-h", "--version"):
            if first.isalpha() and not Path(first[:200]).exists():
                ctx.fail(f"No such command or file {quoted(first)}; {suggestion(first, _MODULES)}")
            args = ["window", *args]
        return super().parse_args(ctx, args)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    subcommand_metavar="[A.toml [B.toml]] | COMMAND [ARGS]...",
    epilog=_EXAMPLES,
)
@click.version_option(__version__, prog_name="PACE", message="%(prog)s %(version)s")
def pace() -> None:
    """How likely is a fix from Omega or Loran, or a precision approach with GPS? With no command, the window opens."""
