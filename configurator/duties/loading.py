"""A duty from a TOML file or a mapping."""

from collections.abc import Mapping
from functools import partial
from pathlib import PurePath
from typing import Any, TypeAlias

import attrs

from configurator.duties.building import read_duty, with_keys
from configurator.duties.duty import Duty
from configurator.duties.field_demands import field_demands
from configurator.duties.keys import MOTOR
from configurator.duties.motors.lists import (
    MotorKeys,
    MotorSource,
    built_in_motors,
    own_motors,
)
from configurator.errors import InputError
from configurator.files.sources import FileSource, file_of
from configurator.files.text import check_size, code_page_notes, decode
from configurator.files.toml import parse_toml
from configurator.model.catalog import Catalog
from configurator.model.loading import CatalogSource, catalog_of
from configurator.order_codes.extras import check_extras

MAX_DUTY_BYTES = 5_000_000

DutySource: TypeAlias = Duty | Mapping[str, Any] | FileSource


def load_duty(
    source: DutySource,
    *,
    changes: Mapping[str, Any] | None = None,
    motors: MotorSource = None,
    catalog: CatalogSource = None,
    cycle: FileSource | None = None,
    choose_motor: bool = False,
) -> Duty:
    """Read a duty from a TOML file or a mapping of the same keys.

    `changes` sets keys (`{"motor.speed": 900}`) or, with `None`, removes them. `motors` is a
    table of the user's own motors for `[motor] name`. `cycle` is a table of time, speed and torque
    that gives the motion. With `choose_motor`, the duty need not yet have a motor.
    """
    if cycle is not None:
        from configurator.duties.motion.traces import read_trace

        trace = read_trace(cycle)
        changes = {**(changes or {}), "cycle": trace.steps}
        duty = load_duty(
            source, changes=changes, motors=motors, catalog=catalog, choose_motor=choose_motor
        )
        if trace.moves_per_hour > duty.given.get("starts_per_hour", 0):
            often = {"starts_per_hour": trace.moves_per_hour}
            duty = load_duty(
                duty, changes=often, motors=motors, catalog=catalog, choose_motor=choose_motor
            )
        return attrs.evolve(
            duty, working=(trace.working, *duty.working), warnings=trace.warnings + duty.warnings
        )
    if isinstance(source, Duty) and not changes:
        return source
    loaded, own = catalog_of(catalog), own_motors(motors)
    if isinstance(source, Duty):
        return changed_duty(loaded, source, changes or {}, own, motor_open=choose_motor)
    read = partial(duty_from_keys, loaded, motors=own, motor_open=choose_motor)
    if isinstance(source, Mapping):
        return read(with_keys(source, changes or {}), name="Duty")
    file = file_of(source)
    check_size(len(file.content), file.name, MAX_DUTY_BYTES)
    document, _ = parse_toml(file.content, file.name)
    try:
        duty = read(with_keys(document, changes or {}), name=PurePath(file.name).stem)
    except InputError as error:
        raise InputError(*(f"{file.name}: {cause}" for cause in error.causes)) from None
    assumed = code_page_notes(file.name, decode(file.content, file.name)[1])
    return attrs.evolve(duty, working=assumed + duty.working) if assumed else duty


def motor_names(*, motors: MotorSource = None) -> list[str]:
    """The motors that `[motor] name` knows, besides the IEC frames."""
    return [*built_in_motors(catalog_of(None)), *own_motors(motors)]


def changed_duty(
    catalog: Catalog,
    duty: Duty,
    changes: Mapping[str, Any],
    own: MotorKeys | None = None,
    *,
    motor_open: bool = False,
) -> Duty:
    # The list that a named motor came from may be gone; its figures are in the duty.
    figures = {key: getattr(duty.motor, key, None) for key in MOTOR}
    listed = {key: value for key, value in figures.items() if value or key == "servo"}
    if duty.motor.frame:
        listed["frame"] = f"{duty.motor.frame} {duty.motor.flange or ''}"
    stated = duty.given.get("motor", {})
    known = {duty.motor.name or "": {k: v for k, v in listed.items() if k not in stated}}
    document, motors = with_keys(duty.given, changes), {**known, **(own or {})}
    return duty_from_keys(catalog, document, motors, duty.name, motor_open=motor_open)


def duty_from_keys(
    catalog: Catalog,
    document: Mapping[str, Any],
    motors: MotorKeys,
    name: str,
    *,
    motor_open: bool = False,
) -> Duty:
    duty = read_duty(catalog, document, motors, name, motor_open=motor_open)
    field_demands(catalog, duty.require)
    check_extras(catalog, duty.extras)
    return duty
