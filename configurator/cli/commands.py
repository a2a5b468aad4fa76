"""The table of commands."""

from typing import Annotated

import typer

from configurator.cli import code_commands, duty_commands, serve_command, service_commands

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
_catalog = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="Work on rules and tables."
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"gearcode {version('gearbox-configurator')}")
        raise typer.Exit


@app.callback()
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


app.command()(duty_commands.select)
app.command()(code_commands.validate)
app.command()(code_commands.options)
app.command()(code_commands.codes)
app.command()(code_commands.show)
app.command()(duty_commands.replace)
app.command()(duty_commands.standardise)
app.command()(serve_command.serve)
_catalog.command()(service_commands.check)
app.add_typer(_catalog, name="catalog")
