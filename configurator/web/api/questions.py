"""What each route of the API takes, and the public operation that answers it."""

import base64
import datetime
from abc import abstractmethod
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, WithJsonSchema

from configurator import public
from configurator.web import limits
from configurator.web.server_data import ServerData, check_steps, pasted
from configurator.web.solver_pool import Effort, effort_for_codes

# This much text, a code or two, is read in milliseconds even if it is nonsense.
_LOOKUP_CHARACTERS = 80
_LARGEST_EXACT_INTEGER = 2**53
_CODE = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
_DUTY = {"name": "Infeed belt", "torque": 80, "speed": 35, "radial_load": "1.5 kN"}


def _within_limits(keys: dict[str, Any]) -> dict[str, Any]:
    # Keys may be spelled in any letter case, and no other list of a duty is long.
    check_steps(max((len(value) for value in keys.values() if isinstance(value, list)), default=0))
    return keys


DutyKeys = Annotated[
    dict[str, Any],
    AfterValidator(_within_limits),
    WithJsonSchema(public.duty_schema() | {"title": "DutyKeys"}),
]
Carrying = Annotated[DutyKeys | None, Field(description="Only what carries this duty.")]
Partial = Annotated[str, Field(description="Any part of a code; empty for all series.")]
Series = Annotated[list[str], Field(max_length=limits.SERIES, description="Only these series.")]
Top = Annotated[int | None, Field(ge=1, le=1_000_000, description="How many; null for all.")]
Unconfirmed = Annotated[bool, Field(description="Include what needs the maker's word.")]


def _example(**body: Any) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [body]})


def _effort_for_text(length: int, duty: object = None) -> Effort:
    return Effort.LOOKUP if duty is None and length <= _LOOKUP_CHARACTERS else Effort.SOLVE


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    def effort(self) -> Effort:
        return Effort.SOLVE

    @abstractmethod
    def answer(self, server: ServerData) -> object:
        """The result, for `to_json`."""


class SelectQuestion(Question):
    model_config = _example(duty=_DUTY, top=3)

    duty: DutyKeys = Field(description="The keys of a duty file.")
    series: Series = []
    top: Top = 5
    include_unconfirmed: Unconfirmed = False
    choose_motor: bool = Field(False, description="Find the cheapest pairs of motor and gearbox.")

    def answer(self, server: ServerData) -> object:
        return public.select(
            server.duty(self.duty, choose_motor=self.choose_motor),
            choose_motor=self.choose_motor,
            motors=server.motors,
            series=self.series,
            top=self.top,
            prices=server.prices,
            include_unconfirmed=self.include_unconfirmed,
            catalog=server.catalog,
        )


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
    model_config = _example(codes=[_CODE, "sfk63 a 1/40 80b5 b3"])

    duty: DutyKeys | None = Field(None, description="Also check each code against this duty.")
    suggest: bool = Field(True, description="Propose repairs and completions.")

    def effort(self) -> Effort:
        if self.codes is None:
            lines = len((self.text or "").splitlines())
            return Effort.BATCH if self.document else effort_for_codes(lines)
        length = sum(len(code) + 1 for code in self.codes)
        if _effort_for_text(length, self.duty) is Effort.LOOKUP:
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
    model_config = _example(items=[{"text": _CODE, "quantity": 2}], customer="Example Ltd", vat=20)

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


class OptionsQuestion(Question):
    model_config = _example(partial="REP 075 2")

    partial: Partial = ""
    duty: Carrying = None
    include_unconfirmed: Unconfirmed = False

    def effort(self) -> Effort:
        return _effort_for_text(len(self.partial), self.duty)

    def answer(self, server: ServerData) -> object:
        return public.options(
            self.partial,
            duty=server.duty_if_given(self.duty),
            include_unconfirmed=self.include_unconfirmed,
            catalog=server.catalog,
        )


class CodesQuestion(Question):
    model_config = _example(partial="EP 90 i=10 AE14", limit=20)

    partial: Partial = ""
    limit: int = Field(100, ge=1, le=limits.PAGE_OF_CODES, description="The most on one page.")
    offset: int = Field(0, ge=0, le=_LARGEST_EXACT_INTEGER, description="How many to skip.")
    duty: Carrying = None
    include_unconfirmed: Unconfirmed = False

    def answer(self, server: ServerData) -> object:
        scope: dict[str, Any] = {
            "duty": server.duty_if_given(self.duty),
            "include_unconfirmed": self.include_unconfirmed,
            "catalog": server.catalog,
        }
        every = public.options(self.partial, **scope)
        page = public.codes(self.partial, limit=self.limit, offset=self.offset, **scope)
        end = self.offset + self.limit
        return {
            "codes": list(page),
            "count": every.count,
            "next_offset": end if end < every.count else None,
            "notes": every.notes,
        }


class ShowQuestion(Question):
    model_config = _example(code=_CODE)

    code: str = Field(description="A whole or partial code.")

    def effort(self) -> Effort:
        return _effort_for_text(len(self.code))

    def answer(self, server: ServerData) -> object:
        return public.show(self.code, catalog=server.catalog)


class MotorsQuestion(Question):
    model_config = _example(text="R88M")

    text: str = Field("", max_length=200, description="Part of a name or a maker; empty for all.")

    def effort(self) -> Effort:
        return Effort.LOOKUP

    def answer(self, server: ServerData) -> object:
        return public.motors(self.text, motors=server.motors)


class ReplaceQuestion(Question):
    model_config = _example(code="SFK 50 A 30 71 B5 H24 B3")

    code: str = Field(description="The gearbox to replace.")
    series: Series = []
    top: Top = 5
    ratio_tolerance: float | None = Field(None, description="In percent.")
    input_speed: float | None = Field(None, description="Compare the ratings here, in rpm.")
    include_unconfirmed: Unconfirmed = False
    motor_power: float | None = Field(None, description="In kW. Its torque then decides.")

    def answer(self, server: ServerData) -> object:
        return public.replace(
            self.code,
            motor_power=self.motor_power,
            series=self.series,
            top=self.top,
            ratio_tolerance=self.ratio_tolerance,
            input_speed=self.input_speed,
            prices=server.prices,
            include_unconfirmed=self.include_unconfirmed,
            catalog=server.catalog,
        )


class StandardiseQuestion(Question):
    model_config = _example(duties=[_DUTY, {"name": "Brush", "torque": 30, "speed": 35}])

    duties: list[DutyKeys] = Field(
        min_length=1, max_length=limits.DUTIES, description="Each with the keys of a duty file."
    )
    max_types: int | None = Field(None, ge=1, description="Stock at most this many types.")
    type_cost: float = Field(0, ge=0, description="The cost of stocking one type.")
    time_limit: float = Field(10, gt=0, le=limits.SOLVER_SECONDS, description="In seconds.")
    series: Series = []
    include_unconfirmed: Unconfirmed = False

    def effort(self) -> Effort:
        return Effort.BATCH

    def answer(self, server: ServerData) -> object:
        return public.standardise(
            self.duties,
            max_types=self.max_types,
            type_cost=self.type_cost,
            series=self.series,
            time_limit=self.time_limit,
            prices=server.prices,
            motors=server.motors,
            include_unconfirmed=self.include_unconfirmed,
            catalog=server.catalog,
        )
