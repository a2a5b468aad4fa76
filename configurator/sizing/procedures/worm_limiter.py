"""The friction torque limiter in a worm gearbox's hollow shaft."""

from collections.abc import Iterator

from configurator.files.numbers import format_number
from configurator.sizing.case import Case, NotPrintedError, guards
from configurator.sizing.checks.installed_motor import long_run_up
from configurator.sizing.findings import Finding, WarningText, limit, within
from configurator.sizing.lookups import step_up


def _sure_share(case: Case) -> float:
    """Of its setting, what the limiter is sure to hold."""
    return 1 - case.constant("limiter_tolerance").value / 100


def _peak(case: Case) -> float:
    run_up = long_run_up(case)
    return max(case.profile.peak_torque, run_up.torque if run_up else 0)


@guards("torque", "slip_torque")
def slip_torque(case: Case) -> Iterator[Finding]:
    if not case.value("limiter"):
        return
    rows = case.rows("limiter_settings")
    if not rows:
        raise NotPrintedError("slip_torque")
    most, share = max(row.value("slip_torque") for row in rows), _sure_share(case)
    text = (
        f"the limiter must not slip at the duty's peak: {share:g} × its highest setting, {most:g} "
        "Nm"
    )
    yield limit("slip_torque", _peak(case), share * most, "Nm", rows[0].source, text)


@guards("torque")
def setting(case: Case) -> Iterator[Finding]:
    if not case.value("limiter"):
        return
    if holding := case.profile.mechanics.holding_torque:
        yield WarningText(
            f"The limiter sits between the load and any brake. If it slips, the "
            f"{format_number(holding)} Nm that it holds at rest run away: do not use it on a lift."
        )
    rows, least = case.rows("limiter_settings"), _peak(case) / _sure_share(case)
    row = step_up(rows, "slip_torque", least)
    if row is None:
        return
    slips = [row.value("slip_torque") for row in rows]
    yield (
        f"The limiter can be set to slip at {format_number(min(slips))} to "
        f"{format_number(max(slips))} Nm. It takes at least {least:.1f} Nm to hold the "
        f"peak; with the nut at {row['nut_turns']} turns it slips at {row['slip_torque']} Nm."
    )
    speed = case.constant("load_rating_speed").value
    delivered = step_up(case.rows("ratings"), "input_speed", speed)
    rating = case.procedure.ratings(case)["rated_torque"]
    if delivered is None or rating is None:
        return
    factory = min(delivered.value("rated_torque"), max(slips))
    if not within(least, factory):
        yield WarningText(
            f"As delivered the limiter slips at {format_number(factory)} Nm: the order must state "
            f"a setting of at least {least:.1f} Nm."
        )
    elif not within(factory, rating):
        yield WarningText(
            f"As delivered the limiter slips at {format_number(factory)} Nm, above T2M at this "
            f"speed ({format_number(rating)} Nm): the order must state a lower setting."
        )
    if not within(least, rating):
        yield WarningText(
            f"A setting of {least:.1f} Nm lies above T2M ({format_number(rating)} Nm), so the "
            "limiter does not protect the gearbox."
        )
