"""Yes-or-no settings in an address."""

from configurator.public import InputError
from configurator.web.pages.rendering import Query

UNCONFIRMED = "include_unconfirmed"
_ON, _OFF = ("yes", "true", "1"), ("no", "false", "0", "")


def is_on(query: Query, name: str) -> bool:
    text = dict(query).get(name, "").lower()
    if text not in (*_ON, *_OFF):
        raise InputError(f"{name}: must be yes or no")
    return text in _ON


def switch(name: str, on: bool) -> Query:
    return [(name, "yes")] if on else []
