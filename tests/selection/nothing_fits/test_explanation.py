"""What `select` says when nothing fits, held against `select` itself on the changed duty."""

import random

import pytest

import configurator
from configurator.model.catalog import all_series
from configurator.sizing.sizer import Sizer

SEEDS = range(9)
WISHES = [
    {},
    {"series": "SFK"},
    {"series": ["REP", "EP"]},
    {"series": "MTA", "mounting": "V1"},
    {"series": "HTA", "size": "16"},
    {"series": "BFK", "limiter": "LD"},
    {"series": "RALPE"},
]


def random_duty(draw, kind):
    def between(low, high):
        return float(f"{low * (high / low) ** draw.random():.3g}")

    torque, speed = between(10, 1500), between(10, 300)
    if kind == "steady":
        duty = {"torque": torque, "speed": speed, "speed_tolerance": draw.choice([1, 10])}
        motors = [{}, {"frame": "71 B14"}, {"power": 0.37}, {"speed": 2800}]
    elif kind == "cycle":
        duty = {
            "cycle": [
                {"time": 0.2, "torque": 2 * torque, "speed": [0, speed]},
                {"time": between(0.3, 5), "torque": torque, "speed": speed},
                {"time": between(0.2, 5), "torque": 0, "speed": 0},
            ]
        }
        motors = [{}, {"name": "R88M-G75030"}, {"max_speed": 3000, "peak_torque": between(2, 40)}]
    else:
        duty = {
            "application": {
                "kind": draw.choice(["rack", "belt", "hoist"]),
                "mass": between(50, 2000),
                "diameter": between(60, 250),
                "linear_speed": between(0.2, 2),
                "acceleration_time": between(0.1, 1),
                "friction": 0.1,
                "run_time": 2,
                "pause_time": 3,
            }
        }
        motors = [{}, {"name": "R88M-G1K530T"}, {"name": "R88M-G75030", "max_inertia_ratio": 10}]
    further = {
        "radial_load": between(500, 9000),
        "axial_load": between(200, 4000),
        "max_backlash": between(2, 20),
        "self_locking": True,
        "ambient": draw.choice([-35, -5, 45]),
        "life": 40000,
    }
    duty |= {key: value for key, value in further.items() if draw.random() < 0.2}
    return duty | {"motor": draw.choice(motors), "require": draw.choice(WISHES)}


def fits(duty, ignoring=()):
    found = Sizer(configurator.load_catalog(), duty).candidates(ignoring)
    return {candidate.gearbox.name for candidate in found if candidate.space(False)}


@pytest.fixture(scope="module", params=SEEDS)
def refused(request):
    """A selection without an answer."""
    draw, kind = random.Random(request.param), ("steady", "cycle", "application")[request.param % 3]
    while fits(duty := configurator.load_duty(random_duty(draw, kind))):
        pass
    return configurator.select(duty)


def of_kind(selection, kind):
    return [blocker for blocker in selection.blockers if blocker.kind == kind]


def test_each_conflict_is_minimal(refused):
    sizer = Sizer(configurator.load_catalog(), refused.duty)
    everything = {demand.name for demand in sizer.demands}
    everything |= {
        test.requirement for s in all_series(sizer.catalog) for test in sizer.checkers(s)
    }
    assert refused.blockers[0].kind == "conflict"
    for conflict in of_kind(refused, "conflict"):
        rest = everything - set(conflict.requirements)
        assert not fits(refused.duty, rest)
        assert all(fits(refused.duty, rest | {dropped}) for dropped in conflict.requirements)


def test_there_is_a_way_forward(refused):
    assert of_kind(refused, "change") or of_kind(refused, "nearest")


def test_each_change_gives_the_gearbox_it_names(refused):
    for proposal in of_kind(refused, "change"):
        changed = configurator.load_duty(refused.duty, changes=proposal.change)
        assert proposal.gearbox in fits(changed), proposal.message


def test_a_smaller_change_gives_nothing(refused):
    for proposal in of_kind(refused, "change"):
        for smaller in smaller_changes(refused.duty, proposal.change):
            changed = configurator.load_duty(refused.duty, changes=smaller)
            assert not fits(changed), (proposal.message, smaller)


def smaller_changes(duty, change):
    """Just short of a proposed figure, and half-way to it."""
    (path, value), *others = change.items()
    if path.endswith("speed") and path != "motor.max_speed":
        # The proposal is what a ratio gives, so no nearer ratio may do.
        table, _, key = path.rpartition(".")
        off = 100 * abs(value / duty.given.get(table, duty.given)[key] - 1)
        yield {"speed_tolerance": min(100, 0.98 * off - 0.05)}
    elif path == "cycle":
        share = value[0]["torque"] / duty.given["cycle"][0]["torque"]
        for more in (min(1, 1.011 * share), (1 + share) / 2):
            yield {path: [{**s, "torque": s["torque"] * more} for s in duty.given["cycle"]]}
    elif type(value) in (int, float) and not others:
        table, _, key = path.rpartition(".")
        holder = {"": duty, "motor": duty.motor}.get(table)
        start = duty.given.get(table, duty.given).get(key, getattr(holder, key, None))
        step = min(abs(start - value), 0.011 * abs(value) or 0.011 * start)
        yield {path: value + (step if start > value else -step)}
        yield {path: (start + value) / 2}


def messages(duty, kind):
    return [blocker.message for blocker in of_kind(configurator.select(duty), kind)]


def test_the_proposed_load_is_the_catalogues_limit(root):
    # SFK 75 on ball bearings takes 3,500 N at 35 rpm.
    changes = messages(root / "examples/overloaded.toml", "change")
    assert "With radial load 3,500 N or less, SFK 75 i=40 fits." in changes


def test_the_proposed_tolerance_is_rounded_up():
    # 1400 / 40 = 35 rpm is 5.6604 % from 37.1.
    duty = {"torque": 20, "speed": 37.1, "speed_tolerance": 1, "require": {"series": "SFK"}}
    assert any("speed tolerance 5.67 % or more" in text for text in messages(duty, "change"))


def test_a_machine_on_a_mains_motor_is_offered_a_speed_that_a_ratio_gives():
    # π × 0.1 m × 35 rpm / 60 = 0.18326 m/s
    belt = {"kind": "belt", "mass": 20, "diameter": 100, "linear_speed": 0.19, "force": 100}
    duty = {"application": belt, "speed_tolerance": 1, "require": {"series": "SFK"}}
    assert any("linear speed 0.1833 m/s" in text for text in messages(duty, "change"))


def test_a_doubt_is_not_called_impossible():
    assert messages({"torque": 20, "speed": 35, "ambient": -35}, "conflict") == [
        "No gearbox is known to meet ambient -35 °C; for some, only the maker can say."
    ]


def test_when_no_single_change_helps_each_clash_is_named():
    duty = {"torque": 20, "speed": 35, "radial_load": 1e6, "max_backlash": 0.5}
    found = configurator.select(duty)
    assert not of_kind(found, "change")
    clashes = {blocker.requirements for blocker in of_kind(found, "conflict")}
    assert clashes == {("backlash",), ("radial load",)}


def test_two_order_extras_are_proposed_together():
    # SFK 63 at 35 rpm: 2,700 N and 8.5′ as standard; 7,000 N and 5′ with both extras.
    duty = {"torque": 80, "speed": 35, "radial_load": 5000, "max_backlash": 6}
    blockers = configurator.select({**duty, "require": {"series": "SFK", "size": "63"}}).blockers
    changes = [blocker.change for blocker in blockers]
    assert {"extras": ["reduced_backlash", "tapered_bearings"]} in changes


def test_a_rule_that_series_share_is_quoted_once():
    required = {"version": "A", "output_flange": "F1S", "size": "50"}
    conflict = configurator.select({"torque": 20, "speed": 35, "require": required}).blockers[0]
    sentences = conflict.message.split(". ")
    assert len(sentences) == len({sentence.rstrip(".") for sentence in sentences}) > 1
