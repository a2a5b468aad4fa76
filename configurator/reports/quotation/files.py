"""A quotation in the format that is asked for."""

from collections.abc import Iterable, Iterator
from pathlib import PurePath

from configurator.errors import InputError
from configurator.files.text import FilePath
from configurator.files.writing import write_atomically
from configurator.orders.quoting.quotation import Quotation
from configurator.orders.quoting.saving import saved
from configurator.reports import colours
from configurator.reports.quotation.layout import layout_of
from configurator.reports.rendering import template

_MOST_NAMED = 10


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
) -> tuple[str, ...]:
    """Write `quotation_file` by the path's ending, atomically, and never over one of `inputs`.

    Returns warnings about what the file cannot show.
    """
    format = PurePath(path).suffix.lower().lstrip(".")
    write_atomically(path, quotation_file(quotation, format), inputs)
    return _font_warnings(quotation) if format == "pdf" else ()


def _font_warnings(quotation: Quotation) -> tuple[str, ...]:
    from configurator.reports.pdf import lacking, printable

    characters = lacking(" ".join(_texts(layout_of(quotation))))
    if not characters:
        return ()
    named = ", ".join(characters[:_MOST_NAMED])
    if more := characters[_MOST_NAMED:]:
        named += f" and {len(more):,} more"
    return (
        f"The PDF's font lacks {named}; each is spelt out, as in {printable(characters[0])}. "
        "A quotation as .html or .xlsx keeps them.",
    )


def _texts(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, tuple | list):
        for inner in part:
            yield from _texts(inner)
