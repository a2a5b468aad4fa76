"""Private: the `gearcode` command."""

import io
import os
import sys

import configurator

_BAD_INPUT, _INTERRUPTED = 2, 130


def main() -> None:
    """Run the command line. No traceback reaches the user unless GEARCODE_DEBUG is set."""
    from configurator.cli.commands import app
    from configurator.cli.page import report_error

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            app(prog_name="gearcode")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        leave_quietly()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except configurator.GearcodeError as error:
        report_error(str(error))
        sys.exit(_BAD_INPUT)
    except Exception as error:
        if os.environ.get("GEARCODE_DEBUG"):
            raise
        cause = f"{type(error).__name__}: {error}"
        report_error(cause if isinstance(error, OSError) else f"internal error ({cause})")
        sys.exit(_BAD_INPUT)


def leave_quietly() -> None:
    """The reader of our output has all it wants."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(0)
