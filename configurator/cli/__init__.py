"""The `gearcode` command. It calls only the public API.

Start at `commands`, the table of commands. Each `*_commands` module has its `*_views`.
"""

import atexit
import gc
import os
import sys

import configurator

_BAD_INPUT, _INTERRUPTED = 2, 130
_OBJECTS_PER_COLLECTION = 100_000
# The count of 5,000 fields can have more than Python prints unless told.
_MOST_DIGITS = 20_000


def main() -> None:
    """Run the command line. No traceback reaches the user unless GEARCODE_DEBUG is set."""
    # Start-up makes many objects and no garbage; looking for some would take a tenth of the time.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    sys.set_int_max_str_digits(_MOST_DIGITS)
    from configurator.cli.commands import build_app
    from configurator.cli.page import report_error
    from configurator.cli.streams import prepare_streams

    prepare_streams()
    atexit.register(gc.freeze)  # nor need the objects be searched on the way out
    try:
        build_app(sys.argv[1:])(prog_name="gearcode")
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except configurator.GearcodeError as error:
        report_error(str(error))
        sys.exit(_BAD_INPUT)
    except MemoryError:
        report_error("there is not enough memory for this input")
        sys.exit(_BAD_INPUT)
    except Exception as error:
        if os.environ.get("GEARCODE_DEBUG"):
            raise
        cause = f"{type(error).__name__}: {error}"
        report_error(cause if isinstance(error, OSError) else f"internal error ({cause})")
        sys.exit(_BAD_INPUT)
