"""The questions about an order: `validate` and `quote`."""

import base64
import datetime
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from configurator import public
from configurator.web import limits
from configurator.web.api.question import (
    EXAMPLE_CODE,
    DutyKeys,
    Question,
    effort_for_text,
    example,
)
from configurator.web.server_data import ServerData, pasted
from configurator.web.solver_pool import Effort, effort_for_codes


class Document(BaseModel):
    """A customer's file, sent whole."""

    model_config = ConfigDict(extra="forbid", strict=True)

    name: str = Field("The document", max_length=100, description="Its name, for messages.")
    base64: str = Field(description="Its bytes, in Base64.")

    def content(self) -> public.FileContent:
        try:
            content = base64.b64decode("".join(self.base64.split()), validate=True)
        except ValueError:
            raise public.InputError("document.base64: not valid Base64") from None
        return public.FileContent(self.name, content)


class OrderQuestion(Question):
    codes: list[str] | None = Field(
        None, max_length=limits.CODES, description="As people write them."
    )
    text: str | None = Field(None, description="Instead of codes: a pasted list or mail.")
    document: Document | None = Field(
        None, description="Instead of codes: a workbook, CSV, PDF, DOCX, HTML, EML or MSG file."
    )
    answers: list[str] = Field(
        [],
        max_length=limits.ANSWERS,
        description="About the text or document, as its questions offer them: `--skip 3`.",
    )
    delivery_days: int | None = Field(
        None, ge=1, le=365, description="Add the maker's surcharge for quick delivery."
    )

    def _order(self, server: ServerData) -> public.OrderList | list[str]:
        given = [key for key in ("codes", "text", "document") if getattr(self, key) is not None]
        if not given:
            raise public.InputError("codes: missing; or give text or document")
        if len(given) > 1:
            raise public.InputError(f"{' and '.join(given)}: give only one of them")
        if self.codes is None:
            source = self.document.content() if self.document else pasted(self.text or "")
            return server.order(source, self.answers, {})
        if self.answers:
            raise public.InputError("answers: they are about a text or a document, not codes")
        return self.codes


class ValidateQuestion(OrderQuestion):
    model_config = example(codes=[EXAMPLE_CODE, "sfk63 a 1/40 80b5 b3"])

    duty: DutyKeys | None = Field(None, description="Also check each code against this duty.")
    suggest: bool = Field(True, description="Propose repairs and completions.")

    def effort(self) -> Effort:
        if self.codes is None:
            lines = len((self.text or "").splitlines())
            return Effort.BATCH if self.document else effort_for_codes(lines)
        length = sum(len(code) + 1 for code in self.codes)
        if effort_for_text(length, self.duty) is Effort.LOOKUP:
            return Effort.LOOKUP
        return effort_for_codes(len(self.codes))

    def answer(self, server: ServerData) -> object:
        return public.check_order(
            self._order(server),
            duty=server.duty_if_given(self.duty),
            prices=server.prices,
            delivery_days=self.delivery_days,
            suggest=self.suggest,
            suggest_seconds=limits.REPAIR_SECONDS,
            catalog=server.catalog,
        )


class Item(BaseModel):
    """A line of a quotation, as it is asked for."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    text: str = Field(description="Our code with its extras and motor.")
    quantity: int | None = 1
    words: str = Field("", description="The customer's own, if they were others.")
    reference: str = ""
    discount: float | None = Field(None, description="In percent, instead of the quotation's.")
    taken: bool = Field(False, description="Quote it although it is unconfirmed.")


class QuoteQuestion(OrderQuestion):
    model_config = example(
        items=[{"text": EXAMPLE_CODE, "quantity": 2}], customer="Example Ltd", vat=20
    )

    items: list[Item] | None = Field(
        None, max_length=limits.CODES, description="Instead of codes: each with its particulars."
    )
    customer: str = Field("", description="A name, and its address on further lines.")
    reference: str = ""
    date: datetime.date | None = Field(None, strict=False, description="Today unless told.")
    valid_days: int | None = None
    discount: float | None = Field(None, description="In percent.")
    vat: float | None = Field(None, description="In percent.")
    language: str | None = Field(None, description="en, it, de, es or fr.")

    def effort(self) -> Effort:
        lines = self.items or self.codes or (self.text or "").splitlines()
        return Effort.BATCH if self.document else effort_for_codes(len(lines))

    def answer(self, server: ServerData) -> object:
        if self.items is None:
            order: Any = self._order(server)
        elif self.model_fields_set & {"codes", "text", "document", "answers"}:
            raise public.InputError("items: give them without codes, text, document and answers")
        else:
            order = [public.QuoteItem(**item.model_dump()) for item in self.items]
        if server.prices is None:
            raise public.InputError("a quotation needs a price list; serve with --prices")
        return public.quote(
            order,
            prices=server.prices,
            seller=server.seller,
            customer=self.customer,
            reference=self.reference,
            date=self.date,
            valid_days=self.valid_days,
            discount=self.discount,
            vat=self.vat,
            language=self.language,
            delivery_days=self.delivery_days,
            catalog=server.catalog,
        )
