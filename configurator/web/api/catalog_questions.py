"""The questions that browse: `options`, `codes`, `show` and `motors`."""

from typing import Annotated, Any

from pydantic import Field

from configurator import public
from configurator.web import limits
from configurator.web.api.question import (
    EXAMPLE_CODE,
    DutyKeys,
    Question,
    Unconfirmed,
    effort_for_text,
    example,
)
from configurator.web.server_data import ServerData
from configurator.web.solver_pool import Effort

_LARGEST_EXACT_INTEGER = 2**53
Carrying = Annotated[DutyKeys | None, Field(description="Only what carries this duty.")]
Partial = Annotated[str, Field(description="Any part of a code; empty for all series.")]


class OptionsQuestion(Question):
    model_config = example(partial="REP 075 2")

    partial: Partial = ""
    duty: Carrying = None
    include_unconfirmed: Unconfirmed = False

    def effort(self) -> Effort:
        return effort_for_text(len(self.partial), self.duty)

    def answer(self, server: ServerData) -> object:
        return public.options(
            self.partial,
            duty=server.duty_if_given(self.duty),
            include_unconfirmed=self.include_unconfirmed,
            catalog=server.catalog,
        )


class CodesQuestion(Question):
    model_config = example(partial="EP 90 i=10 AE14", limit=20)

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
    model_config = example(code=EXAMPLE_CODE)

    code: str = Field(description="A whole or partial code.")

    def effort(self) -> Effort:
        return effort_for_text(len(self.code))

    def answer(self, server: ServerData) -> object:
        return public.show(self.code, catalog=server.catalog)


class MotorsQuestion(Question):
    model_config = example(text="R88M")

    text: str = Field("", max_length=200, description="Part of a name or a maker; empty for all.")

    def effort(self) -> Effort:
        return Effort.LOOKUP

    def answer(self, server: ServerData) -> object:
        return public.motors(self.text, motors=server.motors)
