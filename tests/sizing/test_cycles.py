"""What a cycle's runs and pauses mean for heat, starts and peaks."""

import pytest

import configurator
from tests.sizing.samples import REP, SFK, check, cycle, steady, verdict, warnings

MAINS = {"speed": 1400}


@pytest.mark.parametrize(
    ("steps", "factor"),
    [
        ([(14_400, 50, 35), (72_000, 0, 0)], 1),  # 4 h a day, but 60 min in the busiest hour
        ([(1500, 50, 35), (1500, 0, 0)], 1.1),  # 25 + 10 min: the column for 40
        ([(3.5, 50, 35), (3.5, 0, 0)], 1.2),  # 30 min
        ([(1200, 50, 35), (6000, 0, 0), (1200, 50, 35)], 1.1),  # its end and start join: 40 min
    ],
)
def test_heat_counts_the_busiest_hour(steps, factor):
    found = check(SFK, cycle(*steps, motor=MAINS), "thermal_power")
    assert found.allowed == pytest.approx(0.5 * factor)


@pytest.mark.parametrize(
    ("run", "rest", "checked"), [(5400, 7200, False), (5401, 7200, True), (5400, 7199, True)]
)
def test_a_short_run_and_a_long_rest_need_no_heat_check(run, rest, checked):
    found = verdict(SFK, cycle((run, 50, 35), (rest, 0, 0), motor=MAINS))
    assert ("thermal_power" in [c.name for c in found.checks]) == checked


@pytest.mark.parametrize(
    "key", [{"longest_run": 119}, {"hours_per_day": 1}, {"minutes_per_hour": 59}]
)
def test_no_key_shortens_the_cycles_own_run(key):
    with pytest.raises(configurator.InputError, match="runs for 120 min without a pause"):
        configurator.load_duty(cycle((7200, 50, 35), (60, 0, 0), **key))


def test_the_default_day_grows_to_fit_a_run():
    assert configurator.load_duty(cycle((36_000, 50, 35), (60, 0, 0))).hours_per_day == 10


def test_a_cycle_that_never_stops_does_not_start():
    duty = cycle((30, 60, 35), (30, 20, 35), motor=MAINS)
    assert check(SFK, duty, "rated_torque").required == 60
    assert check(SFK, steady(60, 35), "rated_torque").required == 60


def test_a_gentle_ramp_does_not_cancel_a_heavy_load():
    duty = cycle((1, 22, [0, 100]), (1, 20, 100), (8, 0, 0), load_class="heavy")
    assert check(REP, duty, "peak_torque").required == 30
    assert check(REP, duty | {"peak_torque": 25}, "peak_torque").required == 25


def test_the_torque_limit_leaves_enough_for_the_rotor():
    # 30 / (20 × 0.93) = 1.613 Nm, and (5 + 0.2) kg cm² × 6,283 rad/s² = 3.267 Nm.
    duty = cycle((0.05, 30, [0, 150]), (1, 10, 150), (3, 0, 0), motor={"inertia": 5})
    assert "limit to 4.88 Nm, which the rotor's inertia needs; above 3.763 Nm" in warnings(
        REP, duty
    )
