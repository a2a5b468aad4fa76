"""The Quote page. The browser draws the lines that it holds; the server says what they come to."""

from typing import Any, NamedTuple

from configurator import public
from configurator.public import FileContent, InputError, QuoteLine, Seller, Verdict
from configurator.web import limits
from configurator.web.pages.quote.work import NO_PRICES, Work, as_text, quotation_of, work_of
from configurator.web.pages.rendering import Page, render
from configurator.web.server_data import ServerData

_LANGUAGES = {"en": "English", "it": "Italiano", "de": "Deutsch", "es": "Español", "fr": "Français"}


class LineView(NamedTuple):
    line: QuoteLine
    # Of an open line, for the ways to settle it.
    verdict: Verdict | None


def quote_page(server: ServerData) -> Page:
    usual = server.seller or Seller()
    html = render(
        "quote.html",
        seller=server.seller,
        priced=server.prices is not None,
        languages=_LANGUAGES,
        language=usual.language or "en",
        vat=as_text(usual.vat),
        limits=limits,
    )
    return Page(html)


def figures(work: Work, server: ServerData) -> Page:
    quotation = quotation_of(work, server)
    texts = {
        index: line.item.text
        for index, line in enumerate(quotation.lines)
        if line.open_reason and line.item.text
    }
    checked = public.check_order(
        texts.values(), catalog=server.catalog, suggest_seconds=limits.REPAIR_SECONDS
    )
    verdicts = {index: line.verdict for index, line in zip(texts, checked.results, strict=True)}
    lines = [LineView(line, verdicts.get(index)) for index, line in enumerate(quotation.lines)]
    html = render(
        "quote/figures.html",
        quotation=quotation,
        lines=lines,
        notes=(*checked.notes, *quotation.notes),
        own_questions=[question.text for question in work.questions],
        as_text=as_text,
    )
    return Page(html)


def opened(content: bytes, server: ServerData) -> dict[str, Any]:
    return work_of(public.load_quotation(FileContent("The file", content)))


def repriced(work: Work, server: ServerData) -> dict[str, Any]:
    if server.prices is None:
        raise InputError(NO_PRICES)
    quotation = public.reprice(quotation_of(work, server), server.prices, catalog=server.catalog)
    return work_of(quotation) | {"repricing": quotation.notes}


def written(kind: Any, work: Work, server: ServerData) -> bytes:
    return public.quotation_file(quotation_of(work, server), kind)
