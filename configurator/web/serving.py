"""`serve`: check the set-up, take the port and run the server."""

import errno
import os
import socket
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeAlias

import uvicorn
from uvicorn.supervisors import Multiprocess

from configurator import public
from configurator.public import FileContent, InputError
from configurator.web.app import create_app
from configurator.web.server_data import PriceChoice, ServerFiles

FilePath: TypeAlias = str | os.PathLike[str]

_MOST_WORKERS = 64
_SHUTDOWN_SECONDS = 5


def serve(
    *,
    host: str = "127.0.0.1",
    port: int = 8000,
    workers: int = 1,
    prices: FilePath | None = None,
    motors: FilePath | None = None,
    catalog: FilePath | Sequence[FilePath] | None = None,
    listening: Callable[[str], None] | None = None,
    price_column: str | None = None,
    price_sheet: str | None = None,
    date: str | None = None,
    seller: FilePath | None = None,
) -> None:
    """Serve the pages and the HTTP API until interrupted.

    `listening` is called with the address; port 0 takes any free one. The server starts further
    processes, so a script must call this under `if __name__ == "__main__":`.
    """
    if not 1 <= workers <= _MOST_WORKERS:
        raise InputError(f"workers must be from 1 to {_MOST_WORKERS}")
    directories = [catalog] if isinstance(catalog, str | os.PathLike) else catalog or ()
    choice = PriceChoice(price_column, price_sheet, date)
    config = uvicorn.Config(
        partial(create_app, _checked_files(directories, prices, motors, choice, seller)),
        factory=True,
        workers=workers,
        ws="none",
        log_level="warning",
        server_header=False,
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
    )
    with _listener(host, port) as listener:
        if listening:
            name = f"[{host}]" if ":" in host else host
            listening(f"http://{name}:{listener.getsockname()[1]}/")
        if workers > 1:
            Multiprocess(config, sockets=[listener]).run()
        else:
            uvicorn.Server(config).run([listener])


def _checked_files(
    directories: Sequence[FilePath],
    prices: FilePath | None,
    motors: FilePath | None,
    choice: PriceChoice,
    seller: FilePath | None,
) -> ServerFiles:
    """Loading by path first gives the errors of the other commands, before anything starts."""
    catalog = public.load_catalog(*directories)
    if prices is not None:
        choice.load(prices, catalog)
    elif choice != PriceChoice():
        raise InputError("--price-column, --price-sheet and --date need --prices")
    public.motor_names(motors=motors)
    named = None if seller is None else public.load_seller(seller)
    return ServerFiles(tuple(map(Path, directories)), _held(prices), _held(motors), choice, named)


def _held(path: FilePath | None) -> FileContent | None:
    # Only the file's name can reach a reply, never its directory.
    return None if path is None else FileContent(Path(path).name, Path(path).read_bytes())


def _listener(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65_535:
        raise InputError("the port must be from 0 to 65535")
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except (socket.gaierror, UnicodeError):
        raise InputError(f"cannot listen on '{host}': no such host") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"port {port} on {host} is taken; choose another") from None
        cause = os.strerror(error.errno or errno.EINVAL)
        raise InputError(f"cannot listen on {host}, port {port}: {cause}") from None
    # Connections inherit this. Without it each reply waits some 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return listener
