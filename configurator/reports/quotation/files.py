"""A quotation in the format that is asked for."""

from collections.abc import Iterable
from pathlib import PurePath

from configurator.errors import InputError
from configurator.files.text import FilePath
from configurator.files.writing import write_atomically
from configurator.orders.quoting.quotation import Quotation
from configurator.orders.quoting.saving import saved
from configurator.reports import colours
from configurator.reports.quotation.layout import layout_of
from configurator.reports.rendering import template


def quotation_file(quotation: Quotation, format: str) -> bytes:
    """The quotation as `pdf`, `xlsx` or `html`, or as the `json` that `load_quotation` reads."""
    match format:
        case "pdf":
            from configurator.reports.quotation.as_pdf import as_pdf

            return as_pdf(layout_of(quotation))
        case "xlsx":
            from configurator.reports.quotation.as_xlsx import as_xlsx

            return as_xlsx(layout_of(quotation))
        case "html":
            page = template("quotation.html").render(layout=layout_of(quotation), colours=colours)
            return page.encode(errors="replace")
        case "json":
            return saved(quotation).encode()
    raise InputError(f"a quotation is written as .pdf, .xlsx, .html or .json, not as '.{format}'")


def write_quotation(
    quotation: Quotation, path: FilePath, *, inputs: Iterable[FilePath] = ()
) -> None:
    """Write `quotation_file` by the path's ending, atomically, and never over one of `inputs`."""
    content = quotation_file(quotation, PurePath(path).suffix.lower().lstrip("."))
    write_atomically(path, content, inputs)
