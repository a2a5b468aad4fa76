"""The templates of the reports."""

from functools import cache

import jinja2

from configurator.files.numbers import format_number


@cache
def _environment() -> jinja2.Environment:
    loader = jinja2.PackageLoader("configurator.reports")
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["figure"] = format_number
    return environment


def template(name: str) -> jinja2.Template:
    return _environment().get_template(name)
