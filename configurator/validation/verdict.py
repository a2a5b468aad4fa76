"""What `validate` returns."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

import attrs

from configurator.model.catalog import Catalog, series_named
from configurator.model.series import Series
from configurator.model.template import ABSENT
from configurator.order_codes.problems import Problem
from configurator.order_codes.suggestion import Suggestion
from configurator.statuses import CodeStatus

if TYPE_CHECKING:
    from configurator.order_codes.lines.motors import LineMotor
    from configurator.pricing.tariff import CostItem
    from configurator.sizing.findings import Check, ChosenMotor

VALID, UNCONFIRMED, INCOMPLETE, INVALID = CodeStatus


@attrs.frozen
class Completion:
    """The cheapest code that an incomplete one can become."""

    code: str
    cost: Decimal | None
    cost_basis: str


@attrs.frozen
class OtherMaker:
    """What is known of a code that is none of ours."""

    maker: str
    series: str | None
    size: str | None
    ratio: float | None


@attrs.frozen
class Equivalent:
    """One of ours for another maker's gearbox. It has `?` where the motor is not known."""

    code: str
    meets_ratings: bool
    # How it compares, and what was chosen for it.
    remark: str


# Not frozen: freezing would double the cost of a verdict, and a long list makes millions.
@attrs.define(on_setattr=attrs.setters.NO_OP, weakref_slot=False)
class Verdict:
    input: str
    status: CodeStatus
    # Canonical, once every field is known.
    code: str | None
    fields: Mapping[str, str]
    problems: tuple[Problem, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    notes: tuple[str, ...] = ()
    checks: "tuple[Check, ...]" = ()
    # For an incomplete code: each missing field with its choices.
    missing: Mapping[str, tuple[str, ...]] = attrs.field(factory=dict)
    completion: Completion | None = None
    # Where the text can be read in several ways: all of them.
    readings: tuple[str, ...] = ()
    motor: "ChosenMotor | None" = None
    # Only with a price list.
    cost: Decimal | None = None
    cost_items: "tuple[CostItem, ...]" = ()
    # They leave the code valid, and the user must see them before ordering.
    warnings: tuple[str, ...] = ()
    # Order extras, which stand outside the code.
    extras: tuple[str, ...] = ()
    # Words before or after the code that a person must read.
    remarks: tuple[str, ...] = ()
    # What is ordered and has no price, so that `cost` is only a part.
    unpriced: tuple[str, ...] = ()
    # The line's own extras, motor and remarks, written so that they read back.
    _additions: str = attrs.field(default="", repr=False)
    other_maker: OtherMaker | None = None
    # They are no repairs: a person must accept one.
    equivalents: tuple[Equivalent, ...] = ()
    # The motor that the duty asks for, as a line names it.
    _duty_motor: str = attrs.field(default="", repr=False)

    @property
    def line(self) -> str | None:
        """The code with its extras, motor and remarks."""
        return self.code and self.with_additions(self.code)

    @property
    def order_line(self) -> str | None:
        """`line`, with the extras and the motor that the duty asks for too."""
        own = self._additions.partition(";")[0]
        named = own.replace(" for ", " + ").split(" + ")
        asked = [words for extra in self.extras if (words := extra.replace("_", " ")) not in named]
        if self._duty_motor and not any(part.startswith(("motor", "servo")) for part in named):
            asked.append(f"motor {self._duty_motor}")
        return self.code and self.with_additions(" + ".join([self.code, *asked]))

    def with_additions(self, code: str) -> str:
        """Another code, such as a suggestion, with this line's extras, motor and remarks."""
        return code + self._additions


class Line(NamedTuple):
    """A verdict, and what it takes to price it."""

    verdict: Verdict
    # The series and all its field values, if the code is complete.
    complete: tuple[Series, Mapping[str, str]] | None
    # If the line orders one.
    motor: "LineMotor | None" = None
    pieces: int = 1


def values_of(catalog: Catalog, verdict: Verdict) -> tuple[Series, dict[str, str]]:
    """The series and field values of a verdict that names a series."""
    series = series_named(catalog, verdict.fields["series"])
    known = [name for name in series.fields if verdict.code or name in verdict.fields]
    return series, {name: verdict.fields.get(name, ABSENT) for name in known}
