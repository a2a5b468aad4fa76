import math
import random

import pytest

import configurator
from configurator import FileContent, InputError
from configurator.duties.motion.profile import profile_of

# Until when, the speed there, and the torque on the way.
CORNERS = [(0.2, 115, 55), (1.2, 115, 25), (1.4, 0, -5), (4.4, 0, 0)]


def traced(text, **keys):
    return configurator.load_duty(keys, cycle=FileContent("trace.csv", text.encode()))


def recording(noise, seed):
    chance, rows = random.Random(seed), ["t [ms];n [1/min];M [Nm];Position"]
    for ms in range(4401):
        before = (0, 0, 0)
        for corner in CORNERS:
            if ms / 1000 < corner[0] or corner is CORNERS[-1]:
                break
            before = corner
        share = (ms / 1000 - before[0]) / (corner[0] - before[0])
        speed = before[1] + share * (corner[1] - before[1]) + chance.uniform(-1, 1) * noise * 115
        torque = corner[2] + chance.uniform(-1, 1) * noise * 55
        rows.append(f"{ms};{speed:.3f};{torque:.3f};1".replace(".", ","))
    return "\n".join(rows)


@pytest.mark.parametrize(("noise", "seed"), [(0, 0), (0.003, 1), (0.008, 2), (0.015, 3), (0.03, 4)])
def test_a_recording_is_sized_as_the_cycle_that_made_it(noise, seed):
    duty = traced(recording(noise, seed))
    profile = profile_of(duty)
    assert (duty.peak_torque, duty.speed) == pytest.approx((55, 115), rel=0.01 + noise)
    assert 25 <= duty.torque < 25 + 55 * (noise + 0.001)
    rms = math.sqrt(sum(s.torque**2 * s.time for s in duty.cycle) / 4.4)
    assert rms == pytest.approx(
        math.sqrt((55**2 * 0.2 + 25**2 + 5**2 * 0.2) / 4.4), rel=0.01 + 2 * noise
    )
    assert profile.starts_per_hour == pytest.approx(3600 / 4.4)
    assert profile.running_share == pytest.approx(100 * 1.4 / 4.4, abs=1)
    steepest = max(abs(s.end_speed - s.start_speed) / s.time for s in duty.cycle)
    assert steepest == pytest.approx(115 / 0.2, rel=0.15)
    assert "Not read: 'Position'" in duty.working[0]


def test_corners_and_durations():
    corners = traced("time,speed,torque\n0,0,55\n0.2,115,25\n1.2,115,-5\n1.4,0,0\n4.4,0,0")
    assert [(s.torque, s.end_speed) for s in corners.cycle] == [(t, n) for _, n, t in CORNERS]
    assert [s.time for s in traced("duration,speed,torque\n1,50,9\n2,0,0").cycle] == [1, 2]
    assert [s.time for s in traced("time,speed,torque\n3,50,9\n2,0,0").cycle] == [3, 2]


def test_a_torque_that_is_only_reached_is_not_lost():
    assert traced("time,speed,torque\n0,50,1\n1,50,80\n1,0,0\n2,0,0").peak_torque == 80


def test_a_recording_at_the_motor_gets_a_warning():
    assert "gearbox output" in traced("time,motor speed,torque\n0,50,1\n1,50,1").warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time,speed\n0,1", "no column is the torque"),
        ("time,speed,torque (%)\n0,1,1\n1,1,1", "the torque is in '%'"),
        ("time,set speed,speed,torque\n0,1,1,1", "could each be the speed"),
        ("time,speed,torque\n1,50,9\n2,0,0", "a clock or each step's length"),
        ("time,speed,torque\n0,50,9\n2,0,0\n1,0,0", "row 4: the time runs backwards"),
        ("time,speed,torque\n0,50,\n2,x,0", "(?s)row 3: speed.*row 2: torque"),
        ("time,speed,torque\n0,50,9,5\n2,0,0", "more cells than the header"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        traced(text)


def sampled(*stretches):
    """Each is its samples of 10 ms, its speed and its torque."""
    rows = [figures for count, *figures in stretches for _ in range(count)]
    return "t (ms),n,M\n" + "\n".join(f"{10 * at},{n},{m}" for at, (n, m) in enumerate(rows))


def test_each_move_of_a_recording_is_a_cycle():
    duty = traced(sampled(*[(50, 100, 20), (50, 0, 0)] * 10, (1, 0, 0)))
    assert profile_of(duty).cycles_per_hour == pytest.approx(3600)


def test_creeping_is_not_standstill():
    duty = traced(sampled((100, 150, 20), (800, 2.5, 60), (100, 0, 0)))
    assert duty.torque == 60
    assert profile_of(duty).running_share == pytest.approx(90, abs=1)
