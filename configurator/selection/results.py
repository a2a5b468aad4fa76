"""What `select` and `replace` return."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import attrs

from configurator.duties.duty import Duty
from configurator.pricing.tariff import CostItem
from configurator.sizing.findings import Check, ChosenMotor, OperatingChart
from configurator.sizing.matching.fixings import Fixing
from configurator.statuses import BlockerKind, CodeStatus, OfferStatus, SearchStatus


@attrs.frozen
class Difference:
    """Something that changes for the machine with a replacement."""

    label: str
    original: str
    replacement: str


@attrs.frozen
class Alternative:
    """One gearbox, as its cheapest variant that carries the duty."""

    code: str
    status: CodeStatus
    fields: Mapping[str, str]
    output_speed: float
    # `None` when the price list does not price it.
    cost: Decimal | None
    cost_items: tuple[CostItem, ...]
    # The fields that the duty leaves to the user. An empty value means "left out".
    open: Mapping[str, tuple[str, ...]]
    variants: int
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    motor: ChosenMotor | None = None
    # Order extras, which stand outside the code.
    extras: tuple[str, ...] = ()
    # Only from `replace`.
    differences: tuple[Difference, ...] = ()
    drop_in: bool | None = None
    # They leave it valid, and the user must see them before ordering.
    warnings: tuple[str, ...] = ()
    _chart: OperatingChart | None = attrs.field(default=None, repr=False, eq=False)
    # Where its motor was chosen: the duty with that motor.
    _duty: Duty | None = attrs.field(default=None, repr=False, eq=False)
    # Only from `replace`.
    fixings: tuple[Fixing, ...] = ()
    # The motor that was chosen or asked for. One that is only recommended is not ordered.
    _ordered_motor: str = attrs.field(default="", repr=False, eq=False)

    @property
    def line(self) -> str:
        """What to order, as `validate` reads it: the code with its extras and motor."""
        extras = (extra.replace("_", " ") for extra in self.extras)
        motor = [f"motor {self._ordered_motor}"] if self._ordered_motor else []
        return " + ".join([self.code, *extras, *motor])

    @property
    def tightest(self) -> Check | None:
        """The check with the least to spare."""
        rated = (check for check in self.checks if check.margin is not None)
        return min(rated, key=lambda check: check.margin or 0, default=None)


@attrs.frozen
class Blocker:
    """A part of the answer to "why does nothing fit?"."""

    kind: BlockerKind
    message: str
    requirements: tuple[str, ...] = ()
    # For `load_duty(duty, changes=…)`.
    change: Mapping[str, Any] = attrs.field(factory=dict)
    gearbox: str | None = None
    checks: tuple[Check, ...] = ()


@attrs.frozen
class Selection:
    status: SearchStatus
    cost_basis: str
    currency: str | None
    duty: Duty | None
    alternatives: tuple[Alternative, ...]
    blockers: tuple[Blocker, ...] = ()
    # How many gearboxes fit in all, and how many more were left out as unconfirmed.
    feasible: int = 0
    hidden_unconfirmed: int = 0
    notes: tuple[str, ...] = ()
    # Only from `replace`.
    original: Alternative | None = None
    # Those that hold whichever gearbox is taken.
    warnings: tuple[str, ...] = ()


@attrs.frozen
class WhyNot:
    """Why a gearbox was or was not offered for a duty."""

    input: str
    status: OfferStatus
    reasons: tuple[str, ...]
    checks: tuple[Check, ...] = ()
    rank: int | None = None
    beaten_by: tuple[Alternative, ...] = ()
    warnings: tuple[str, ...] = ()
