"""What `validate` returns."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TYPE_CHECKING

import attrs

from configurator.order_codes.problems import Problem

if TYPE_CHECKING:
    from configurator.pricing.tariff import CostItem
    from configurator.sizing.findings import Check, ChosenMotor

VALID, UNCONFIRMED, INCOMPLETE, INVALID = "valid", "unconfirmed", "incomplete", "invalid"


@attrs.frozen
class Change:
    """An empty value is a field that is left out."""

    field: str
    before: str = attrs.field(metadata={"json": "from"})
    after: str = attrs.field(metadata={"json": "to"})


@attrs.frozen
class Suggestion:
    """A near valid code. It has `?` for a field that the input lacks and that is still a choice."""

    code: str
    changes: tuple[Change, ...]


@attrs.frozen
class Completion:
    """The cheapest code that an incomplete one can become."""

    code: str
    cost: Decimal | None
    cost_basis: str


# Not frozen: freezing would double the cost of a verdict, and a long list makes millions.
@attrs.define(on_setattr=attrs.setters.NO_OP, weakref_slot=False)
class Verdict:
    input: str
    status: str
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
