"""The worm tables against physics, and against figures read from TRAMEC's SFK/BFK catalogue."""

import pytest

import configurator
from tests.sizing.oracle import rows, table


def span(printed):
    """The least and the greatest number that round to this print."""
    half = 0.5 * 10 ** -len(printed.partition(".")[2]) + 1e-9
    return float(printed) - half, float(printed) + half


def rounds_to(printed, least, greatest):
    low, high = span(printed)
    return least <= high and low <= greatest


@pytest.mark.parametrize(
    ("series", "size", "ratio", "speed", "printed"),
    [
        ("SFK", "30", "5", "2800", "0.37 5.6 2.5"),
        ("SFK", "50", "100", "1400", "0.13 45 1.2"),
        ("BFK", "40", "100", "500", "0.09 71 0.4"),
        ("BFK", "75", "100", "900", "0.37 203 0.9"),
        ("SCFK", "30/30", "10000", "1400", "0.06 609 0.03"),
        ("BCFK", "30/63", "150", "1400", "0.22 126 1.8"),
    ],
)
def test_gearmotors(series, size, ratio, speed, printed):
    (found,) = rows("worm/gearmotors", series=series, size=size, ratio=ratio, input_speed=speed)
    names = ("motor_power", "motor_output_torque", "motor_service_factor")
    assert [found["text"][name] for name in names] == printed.split()


def test_a_gearmotor_is_inferred_exactly_where_it_contradicts_its_rating():
    assert len(table("worm/gearmotors")) == 322
    for motor in table("worm/gearmotors"):
        where = {key: motor[key] for key in ("size", "ratio", "input_speed")}
        for series in motor["series"].split():
            (rating,) = (row["text"] for row in rows("worm/ratings", series=series, **where))
            speed = float(motor["input_speed"]) / float(motor["ratio"])
            lossless = 9550 * float(motor["motor_power"]) / speed
            torques = [lossless * efficiency for efficiency in span(rating["efficiency"])]
            rated, given = span(rating["rated_torque"]), span(motor["motor_output_torque"])
            agrees = rounds_to(motor["motor_output_torque"], *torques) and rounds_to(
                motor["motor_service_factor"], rated[0] / given[1], rated[1] / given[0]
            )
            assert motor["status"] == ("" if agrees else "inferred"), motor


def test_show_lists_no_gearmotors():
    shown = configurator.show("SFK 50 A 30 71 B5 H24 B3")
    assert {found.name for found in shown.tables} == {"ratings", "output loads"}
