"""`serve`: check the set-up, take the port and run the server."""

import errno
import ipaddress
import logging
import os
import socket
import threading
import webbrowser
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TypeAlias

import uvicorn
from fastapi import FastAPI
from uvicorn.supervisors import Multiprocess

from configurator import public
from configurator.public import FileContent, InputError
from configurator.web import stopping
from configurator.web.app import create_app
from configurator.web.host_names import allowed_names
from configurator.web.server_data import PriceChoice, ServerFiles

FilePath: TypeAlias = str | os.PathLike[str]

_MOST_WORKERS = 64
_SHUTDOWN_SECONDS = 5
_LOOPBACK = {4: "127.0.0.1", 6: "::1"}
_SAFE_PATH = "PYTHONSAFEPATH"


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
    open: bool = False,
    allow_host: str | Sequence[str] | None = None,
) -> None:
    """Serve the pages and the HTTP API until interrupted.

    `listening` is called with the address; port 0 takes any free one. `open` shows the first page
    in a browser. `allow_host` gives further names to answer to. With several workers, a script
    must call this under `if __name__ == "__main__":`.
    """
    if not 1 <= workers <= _MOST_WORKERS:
        raise InputError(f"workers must be from 1 to {_MOST_WORKERS}")
    directories = [catalog] if isinstance(catalog, str | os.PathLike) else catalog or ()
    choice = PriceChoice(price_column, price_sheet, date)
    names = [allow_host] if isinstance(allow_host, str) else allow_host or ()
    allowed = allowed_names(names)
    files = _checked_files(directories, prices, motors, choice, seller)
    with _listener(host, port) as listener:
        address, port = listener.getsockname()[:2]
        bound = ipaddress.ip_address(address)
        hosts = allowed | allowed_names([host]) if bound.is_loopback or names else None
        config = uvicorn.Config(
            partial(_serving_app, files, hosts, supervised=workers > 1),
            factory=True,
            workers=workers,
            ws="none",
            lifespan="off",
            log_level="warning",
            server_header=False,
            timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
        )
        if listening:
            listening(_url(host, port))
        if open:
            here = _LOOPBACK[bound.version] if bound.is_unspecified else host
            # Some browsers return only when they are closed.
            threading.Thread(target=_browse, args=(_url(here, port),), daemon=True).start()
        if workers > 1:
            with _no_imports_from_working_directory():
                Multiprocess(config, sockets=[listener]).run()
        else:
            uvicorn.Server(config).run([listener])


def _serving_app(files: ServerFiles, hosts: frozenset[str] | None, *, supervised: bool) -> FastAPI:
    """uvicorn calls this in each serving process."""
    app = create_app(files, hosts)
    stopping.on_stop(app.state.pool.stop)
    if supervised:
        stopping.stop_with_parent()
    return app


@contextmanager
def _no_imports_from_working_directory() -> Iterator[None]:
    """A new worker would take a user's `select.py` for Python's own."""
    before = os.environ.get(_SAFE_PATH)
    os.environ[_SAFE_PATH] = "1"
    try:
        yield
    finally:
        if before is None:
            del os.environ[_SAFE_PATH]
        else:
            os.environ[_SAFE_PATH] = before


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _browse(url: str) -> None:
    if not webbrowser.open(url):
        logging.getLogger("uvicorn.error").warning("No browser could be started; open %s", url)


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
