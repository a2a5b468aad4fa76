"""The commands that rank gearboxes."""

from pathlib import Path
from typing import Annotated, Any

import typer

import configurator
from configurator.cli.options import (
    All,
    Catalogs,
    Checks,
    Format,
    Motors,
    Output,
    PriceColumn,
    PriceDate,
    Prices,
    PriceSheet,
    Series,
    Top,
    Unconfirmed,
    finish,
    how_many,
    inputs,
    own_motors,
    price_list,
)
from configurator.cli.page import progress, tell
from configurator.cli.rankings import plan_views, replace_views, select_views


def _flag(unit: str, meaning: str) -> Any:
    return typer.Option(metavar=unit, help=meaning)


def select(
    file: Annotated[
        Path | None, typer.Argument(metavar="[DUTY.toml]", help="The duty file.")
    ] = None,
    torque: Annotated[str | None, _flag("NM", "Running torque at the output.")] = None,
    peak_torque: Annotated[str | None, _flag("NM", "Highest torque at the output.")] = None,
    speed: Annotated[str | None, _flag("RPM", "Output speed.")] = None,
    ratio: Annotated[
        str | None, _flag("I", "Instead of the speed, with a fixed-speed motor.")
    ] = None,
    cycle: Annotated[Path | None, _flag("TRACE.csv", "A table of time, speed and torque.")] = None,
    safety_factor: Annotated[str | None, _flag("X", "Multiplies the load's torques.")] = None,
    speed_tolerance: Annotated[str | None, _flag("PERCENT", "10 unless told.")] = None,
    radial_load: Annotated[str | None, _flag("N", "On the output shaft.")] = None,
    axial_load: Annotated[str | None, _flag("N", "On the output shaft.")] = None,
    load_distance: Annotated[str | None, _flag("MM", "From the shaft shoulder.")] = None,
    load_class: Annotated[str | None, _flag("CLASS", "uniform, moderate or heavy.")] = None,
    hours_per_day: Annotated[str | None, _flag("H", "8 unless told.")] = None,
    starts_per_hour: Annotated[str | None, _flag("N", "2 unless told.")] = None,
    ambient: Annotated[str | None, _flag("CELSIUS", "30 unless told.")] = None,
    life: Annotated[str | None, _flag("H", "20000 unless told.")] = None,
    max_backlash: Annotated[str | None, _flag("ARCMIN", "The most backlash.")] = None,
    self_locking: Annotated[
        bool, typer.Option("--self-locking", help="It must not run back.")
    ] = False,
    motor: Annotated[str | None, _flag("NAME", "A listed motor.")] = None,
    motor_speed: Annotated[
        str | None, _flag("RPM", "A fixed-speed motor; 1400 unless told.")
    ] = None,
    motor_max_speed: Annotated[str | None, _flag("RPM", "A servo or inverter drive.")] = None,
    motor_power: Annotated[
        str | None, _flag("KW", "The motor's power; with no torque, it is the load.")
    ] = None,
    motor_frame: Annotated[str | None, _flag("FRAME", 'An IEC frame, such as "80 B14".')] = None,
    choose_motor: Annotated[
        bool, typer.Option("--choose-motor", help="Find the cheapest pairs of motor and gearbox.")
    ] = False,
    motors: Motors = None,
    series: Series = None,
    top: Top = None,
    everything: All = False,
    checks: Checks = False,
    why_not: Annotated[str | None, _flag("CODE", "Say why this gearbox is not offered.")] = None,
    report: Annotated[Path | None, _flag("FILE.html", "Write a calculation sheet.")] = None,
    prices: Prices = None,
    price_column: PriceColumn = None,
    price_sheet: PriceSheet = None,
    date: PriceDate = None,
    include_unconfirmed: Unconfirmed = False,
    output: Output = Format.text,
    catalogs: Catalogs = None,
) -> None:
    """Find the cheapest gearboxes that carry a duty.

    A flag overrides the file's key, and its value may carry a unit. --series narrows the search
    within the file's [require].

    \b
    Examples:
      gearcode select examples/conveyor.toml
      gearcode select --torque 120 --speed 35 --series SFK --checks
      gearcode select --torque "40 lbf ft" --speed 70 --motor-frame "80 B14"
      gearcode select --motor-power 0.75 --ratio 40
      gearcode select examples/rack-axis.toml --choose-motor
      gearcode select examples/conveyor.toml --why-not "SFK 50 i=40"
      gearcode select examples/rack-axis.toml --report sheet.html
    """
    flags = {
        "torque": torque,
        "peak_torque": peak_torque,
        "speed": speed,
        "ratio": ratio,
        "safety_factor": safety_factor,
        "speed_tolerance": speed_tolerance,
        "radial_load": radial_load,
        "axial_load": axial_load,
        "load_distance": load_distance,
        "load_class": load_class,
        "hours_per_day": hours_per_day,
        "starts_per_hour": starts_per_hour,
        "ambient": ambient,
        "life": life,
        "max_backlash": max_backlash,
        "self_locking": self_locking or None,
        "motor.name": motor,
        "motor.speed": motor_speed,
        "motor.max_speed": motor_max_speed,
        "motor.power": motor_power,
        "motor.frame": motor_frame,
    }
    changes: dict[str, object] = {key: value for key, value in flags.items() if value is not None}
    if motor_speed or motor_max_speed:
        changes = {"motor.speed": None, "motor.max_speed": None, **changes}
    if speed or ratio:
        changes = {"speed": None, "ratio": None, **changes}
    if not (file or changes or cycle):
        raise configurator.InputError("give a duty file, or --torque and --speed")
    if choose_motor and why_not is not None:
        raise configurator.InputError("--why-not needs one motor; name it with --motor")
    catalog = configurator.load_catalog(*catalogs or ())
    listed = own_motors(motors)
    duty = configurator.load_duty(
        file or {},
        changes=changes,
        motors=listed,
        catalog=catalog,
        cycle=cycle,
        choose_motor=choose_motor,
    )
    question: dict[str, Any] = {
        "series": series or (),
        "top": how_many(top, everything),
        "prices": price_list(prices, price_column, price_sheet, date, catalog),
        "include_unconfirmed": include_unconfirmed,
        "catalog": catalog,
    }
    if why_not is None or report:
        selection = configurator.select(duty, choose_motor=choose_motor, motors=listed, **question)
    if report:
        protected = inputs(catalogs, file, cycle, motors, prices)
        configurator.write_calculation_sheet(selection, report, inputs=protected, catalog=catalog)
        tell(f"Wrote {report}")
    if why_not is not None:
        answer = configurator.why_not(duty, why_not, **question)
        finish(
            answer,
            output,
            lambda page: select_views.why_not(page, answer),
            lambda: [["status", "reason"], *([answer.status, reason] for reason in answer.reasons)],
            yes=answer.rank is not None,
        )
    for blocker in selection.blockers if output is Format.csv else ():
        tell(blocker.message)
    finish(
        selection,
        output,
        lambda page: select_views.selection(page, selection, detailed=checks, pairs=choose_motor),
        lambda: select_views.selection_table(selection),
        yes=bool(selection.alternatives),
    )


def replace(
    words: Annotated[list[str], typer.Argument(metavar="CODE", help="The gearbox to replace.")],
    series: Series = None,
    top: Top = None,
    everything: All = False,
    ratio_tolerance: Annotated[float | None, _flag("PERCENT", "10 unless told.")] = None,
    input_speed: Annotated[
        float | None, _flag("RPM", "Compare ratings here; 1400 unless told.")
    ] = None,
    motor_power: Annotated[
        float | None, _flag("KW", "Its torque decides, and not the original's ratings.")
    ] = None,
    checks: Checks = False,
    prices: Prices = None,
    price_column: PriceColumn = None,
    price_sheet: PriceSheet = None,
    date: PriceDate = None,
    include_unconfirmed: Unconfirmed = False,
    output: Output = Format.text,
    catalogs: Catalogs = None,
) -> None:
    """Find gearboxes that can stand in for one, and what differs.

    \b
    Examples:
      gearcode replace "SFK 50 A 30 71 B5 H24 B3"
      gearcode replace "REP 075 2 C 20 AU16 FLT AE14 P13 B5" --series EP
      gearcode replace "NMRV 050 i=30" --motor-power 0.37
    """
    catalog = configurator.load_catalog(*catalogs or ())
    found = configurator.replace(
        " ".join(words),
        series=series or (),
        top=how_many(top, everything),
        ratio_tolerance=ratio_tolerance,
        input_speed=input_speed,
        motor_power=motor_power,
        prices=price_list(prices, price_column, price_sheet, date, catalog),
        include_unconfirmed=include_unconfirmed,
        catalog=catalog,
    )
    finish(
        found,
        output,
        lambda page: replace_views.replacements(page, found, detailed=checks),
        lambda: select_views.selection_table(found),
        yes=bool(found.alternatives),
    )


def standardise(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="DUTY...", help="Duty files, or spreadsheets with a duty a row."),
    ],
    max_types: Annotated[int | None, _flag("N", "Stock at most this many types.")] = None,
    type_cost: Annotated[float, _flag("X", "The cost of stocking one type.")] = 0,
    time_limit: Annotated[float, _flag("SECONDS", "For the solver.")] = 60,
    series: Series = None,
    motors: Motors = None,
    prices: Prices = None,
    price_column: PriceColumn = None,
    price_sheet: PriceSheet = None,
    date: PriceDate = None,
    include_unconfirmed: Unconfirmed = False,
    output: Output = Format.text,
    catalogs: Catalogs = None,
) -> None:
    """Find the cheapest set of gearbox types for many duties.

    \b
    Examples:
      gearcode standardise examples/plant.csv --max-types 4
      gearcode standardise examples/conveyor.toml examples/hoist.toml --type-cost 5
    """
    catalog = configurator.load_catalog(*catalogs or ())
    with progress("Sizing", None, worth_showing=True) as advance:
        plan = configurator.standardise(
            files,
            max_types=max_types,
            type_cost=type_cost,
            series=series or (),
            time_limit=time_limit,
            prices=price_list(prices, price_column, price_sheet, date, catalog),
            motors=own_motors(motors),
            include_unconfirmed=include_unconfirmed,
            progress=advance,
            catalog=catalog,
        )
    unread = [duty for duty in plan.unserved if not duty.read]
    for duty in unread:
        tell(f"error: {duty.reason}")
    try:
        finish(
            plan,
            output,
            lambda page: plan_views.plan(page, plan),
            lambda: plan_views.plan_table(plan),
            yes=bool(plan.assignments) and not plan.unserved,
        )
    except typer.Exit as answer:
        raise typer.Exit(2 if unread else answer.exit_code) from None
