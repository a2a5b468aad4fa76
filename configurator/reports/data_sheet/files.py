"""The data sheet as a file."""

from collections.abc import Iterable
from importlib.metadata import version
from pathlib import PurePath

from configurator.duties.loading import DutySource, load_duty
from configurator.errors import InputError, quote
from configurator.files.text import FilePath
from configurator.files.writing import write_atomically
from configurator.model.loading import CatalogSource, catalog_of
from configurator.reports.data_sheet.content import content_of
from configurator.reports.rendering import template


def data_sheet(
    line: str,
    format: str = "html",
    *,
    duty: DutySource | None = None,
    catalog: CatalogSource = None,
) -> bytes:
    """The sheet of a valid code with its extras and motor, as `html` or `pdf`."""
    if format not in ("html", "pdf"):
        raise InputError(f"a data sheet is written as html or pdf, not as {quote(format)}")
    loaded = catalog_of(catalog)
    content = content_of(line, None if duty is None else load_duty(duty, catalog=loaded), loaded)
    imprint = f"Data sheet · gearcode {version('gearbox-configurator')}"
    if format == "pdf":
        from configurator.reports.data_sheet.as_pdf import as_pdf

        return as_pdf(content, imprint)
    return template("data_sheet.html").render(content._asdict(), imprint=imprint).encode()


def write_data_sheet(
    line: str,
    path: FilePath,
    *,
    duty: DutySource | None = None,
    inputs: Iterable[FilePath] = (),
    catalog: CatalogSource = None,
) -> None:
    """Write `data_sheet` by the path's ending, atomically and never over one of `inputs`."""
    ending = PurePath(path).suffix.lower().lstrip(".")
    write_atomically(path, data_sheet(line, ending, duty=duty, catalog=catalog), inputs)
