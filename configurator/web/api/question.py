"""A question is what a route takes, with the public operation that answers it."""

from abc import abstractmethod
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, WithJsonSchema

from configurator import public
from configurator.web.server_data import ServerData, check_steps
from configurator.web.solver_pool import Effort

# This much text, a code or two, is read in milliseconds even if it is nonsense.
_LOOKUP_CHARACTERS = 80
EXAMPLE_CODE = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
EXAMPLE_DUTY = {"name": "Infeed belt", "torque": 80, "speed": 35, "radial_load": "1.5 kN"}


def _within_limits(keys: dict[str, Any]) -> dict[str, Any]:
    # Keys may be spelled in any letter case, and no other list of a duty is long.
    check_steps(max((len(value) for value in keys.values() if isinstance(value, list)), default=0))
    return keys


DutyKeys = Annotated[
    dict[str, Any],
    AfterValidator(_within_limits),
    WithJsonSchema(public.duty_schema() | {"title": "DutyKeys"}),
]
Unconfirmed = Annotated[bool, Field(description="Include what needs the maker's word.")]


def example(**body: Any) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [body]})


def effort_for_text(length: int, duty: object = None) -> Effort:
    return Effort.LOOKUP if duty is None and length <= _LOOKUP_CHARACTERS else Effort.SOLVE


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)

    def effort(self) -> Effort:
        return Effort.SOLVE

    @abstractmethod
    def answer(self, server: ServerData) -> object:
        """The result, for `to_json`."""
