"""Holding a load at rest, and stopping one through a gearbox that may lock."""

from collections.abc import Iterator

from configurator.files.numbers import format_number
from configurator.model.constants import CitedFigure
from configurator.sizing.case import OURS, Case, guards
from configurator.sizing.checks.installed_motor import long_run_up
from configurator.sizing.findings import (
    Check,
    Finding,
    WarningText,
    condition,
    doubt,
    only_doubted,
    within,
)

BRAKE_NOTE = "Self-locking is no safety device: a held load needs a brake."


def locking_efficiency(case: Case) -> CitedFigure | None:
    """The static efficiency that says whether the gearbox locks."""
    return case.maybe("static_efficiency") or case.maybe("stage_static_efficiency")


def locking(case: Case, efficiency: float) -> str:
    """`yes`, `uncertain` or `no`."""
    if efficiency < case.constant("locking_efficiency").value:
        return "yes"
    return "no" if efficiency > case.constant("reversible_efficiency").value else "uncertain"


def by_static_efficiency(case: Case, static: float) -> Iterator[Finding]:
    """The check that the gearbox locks."""
    locks, source = case.constant("locking_efficiency")
    runs_back = case.constant("reversible_efficiency").value
    text = (
        f"static efficiency {format_number(static)}: below {format_number(locks)} locks, above "
        f"{format_number(runs_back)} does not"
    )
    verdict = locking(case, static)
    if verdict == "uncertain":
        yield doubt("self_locking", source, text, (static, locks, ""))
    else:
        yield condition("self_locking", verdict == "yes", source, text, (static, locks, ""))
    # A combined unit's own efficiency is the product of its stages', of which one has to lock.
    moving = case.efficiency if case.maybe("static_efficiency") else None
    if verdict != "no" and (moving is None or locking(case, moving) != "yes"):
        running = f" (its running efficiency is {format_number(moving)})" if moving else ""
        yield WarningText(
            f"The gearbox locks at rest only{running}: it does not stop a load that is moving."
        )
    yield BRAKE_NOTE


@guards("self-locking")
def self_locking(case: Case) -> Iterator[Finding]:
    if not case.duty.self_locking:
        return
    static, stated = locking_efficiency(case), case.text("self_locking").lower()
    if static and stated != "no":
        for found in by_static_efficiency(case, static.value):
            if stated == "yes" and type(found) is Check:
                yield only_doubted(found, "the series' table says yes")
            else:
                yield found
        return
    if stated in ("yes", "no"):
        yield condition("self_locking", stated == "yes", OURS, f"the series' table says {stated}")
    else:
        yield doubt("self_locking", OURS, "the series does not say whether it locks")
    yield BRAKE_NOTE


def _may_lock(case: Case) -> bool:
    """Where no static efficiency is printed, it is at most the running one."""
    static = locking_efficiency(case)
    if static is None and case.text("self_locking").lower() == "yes":
        return True
    return locking(case, static.value if static else case.efficiency) != "no"


@guards("braking", "braking_torque")
def braking(case: Case) -> Iterator[Finding]:
    torque, running = case.profile.mechanics.braking_torque, case.profile.running_torque
    if torque and not within(torque, running) and _may_lock(case):
        reason = (
            f"stopping the inertia takes {format_number(torque)} Nm, more than the running "
            f"{format_number(running)} Nm, through a gearbox that may lock: it may jam"
        )
        source = case.constant("reversible_efficiency").source
        yield doubt("braking_torque", source, reason, (torque, running, "Nm"))


@guards("braking")
def holding(case: Case) -> Iterator[Finding]:
    duty, motor = case.duty, case.duty.motor
    if _may_lock(case) and long_run_up(case):
        yield WarningText(
            "The gearbox may lock, and the load's inertia is large: a sudden stop may jam it. "
            "Give application.acceleration_time and deceleration_time to size a ramp."
        )
    if not (torque := case.profile.mechanics.holding_torque):
        return
    # The gearbox's losses would help to hold the load; no credit is taken for that.
    brake = f"a brake of at least {format_number(torque / case.ratio)} Nm at the motor"
    assumed = case.profile.mechanics.brake_assumed
    yield "The brake's torque only holds the load; stopping a descent with it takes more."
    if motor.brake and not assumed:
        yield f"To hold the load at rest it needs {brake}."
    elif assumed:
        yield WarningText(f"The motor is taken to have a brake: order {brake}, to hold the load.")
    elif "application" in duty.given and not duty.self_locking:
        yield WarningText(f"Nothing holds the load when the drive is off: fit {brake}.")
    elif motor.on_mains and not duty.self_locking:
        yield WarningText(f"A mains motor gives no torque at rest: the cycle needs {brake}.")
