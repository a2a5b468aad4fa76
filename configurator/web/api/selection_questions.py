"""The questions that choose gearboxes: `select`, `replace` and `standardise`."""

from typing import Annotated

from pydantic import Field

from configurator import public
from configurator.web import limits
from configurator.web.api.question import EXAMPLE_DUTY, DutyKeys, Question, Unconfirmed, example
from configurator.web.server_data import ServerData
from configurator.web.solver_pool import Effort

Series = Annotated[list[str], Field(max_length=limits.SERIES, description="Only these series.")]
Top = Annotated[int | None, Field(ge=1, le=1_000_000, description="How many; null for all.")]


class SelectQuestion(Question):
    model_config = example(duty=EXAMPLE_DUTY, top=3)

    duty: DutyKeys = Field(description="The keys of a duty file.")
    series: Series = Field([])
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


class ReplaceQuestion(Question):
    model_config = example(code="SFK 50 A 30 71 B5 H24 B3")

    code: str = Field(description="The gearbox to replace.")
    series: Series = Field([])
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
    model_config = example(duties=[EXAMPLE_DUTY, {"name": "Brush", "torque": 30, "speed": 35}])

    duties: list[DutyKeys] = Field(
        min_length=1, max_length=limits.DUTIES, description="Each with the keys of a duty file."
    )
    max_types: int | None = Field(None, ge=1, description="Stock at most this many types.")
    type_cost: float = Field(0, ge=0, description="The cost of stocking one type.")
    time_limit: float = Field(10, gt=0, le=limits.SOLVER_SECONDS, description="In seconds.")
    series: Series = Field([])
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
