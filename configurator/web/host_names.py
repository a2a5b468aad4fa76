"""The names that the server answers to.

A web page can point its own name at this machine, and then read what the server says to that name.
It cannot do so with an address, or with a name that has no dot.
"""

import ipaddress
import re
from collections.abc import Iterable
from contextlib import suppress

from configurator.public import InputError

_NAME = re.compile(r"[a-z0-9_-]+(\.[a-z0-9_-]+)*")
_PORT = re.compile(r":[0-9]*$")
_LONGEST_NAME = 253


def allowed_names(names: Iterable[str]) -> frozenset[str]:
    """As a browser sends them. An address needs no allowing."""
    return frozenset(_as_sent(name) for name in names if not _is_address(name))


def objection(host_header: str, allowed: frozenset[str]) -> str | None:
    name = _PORT.sub("", host_header).lower()
    if "." not in name or _is_address(name) or name.removesuffix(".") in {"localhost", *allowed}:
        return None
    name = name[:_LONGEST_NAME]
    return f"this server does not answer to the name '{name}'; start it with --allow-host {name}"


def _as_sent(name: str) -> str:
    with suppress(UnicodeError):
        sent = name.encode("idna").decode().lower().removesuffix(".")
        if _NAME.fullmatch(sent):
            return sent
    raise InputError(
        f"--allow-host takes one name such as gears.example.com, with no scheme, port or "
        f"wildcard, not '{name}'"
    )


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name.removeprefix("[").removesuffix("]"))
    except ValueError:
        return False
    return True
