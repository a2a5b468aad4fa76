"""The table of commands."""

from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

from configurator.cli.streams import write

# Each command, and the module that has a function of its name.
_COMMANDS = {
    "select": "duty_commands",
    "validate": "validate_command",
    "quote": "quote_command",
    "options": "code_commands",
    "codes": "code_commands",
    "show": "code_commands",
    "replace": "duty_commands",
    "standardise": "duty_commands",
    "motors": "motors_command",
    "serve": "serve_command",
    "catalog": "catalog_command",
}
_STYLE: dict[str, Any] = {
    "add_completion": False,
    "no_args_is_help": True,
    "pretty_exceptions_enable": False,
    "rich_markup_mode": None,
    "context_settings": {"help_option_names": ["-h", "--help"]},
}


def build_app(arguments: Sequence[str]) -> typer.Typer:
    """With only the command that is about to run, if one is: the others would slow its start."""
    app = typer.Typer(**_STYLE)
    app.callback()(gearcode)
    for name in [name for name in arguments[:1] if name in _COMMANDS] or _COMMANDS:
        module = import_module(f"configurator.cli.{_COMMANDS[name]}")
        if name == "catalog":
            group = typer.Typer(**_STYLE, help="Work on rules and tables.")
            group.command()(module.check)
            app.add_typer(group, name=name)
        else:
            app.command()(getattr(module, name))
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        write(f"gearcode {version('gearbox-configurator')}\n")
        raise typer.Exit


def gearcode(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Select gearboxes, and generate and validate their order codes.

    \b
    Examples:
      gearcode select --torque 120 --speed 35
      gearcode validate "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
      gearcode options "SFK 50 i=30"

    Exit status: 0 for yes, 1 for no, 2 for input that cannot be read.
    """
