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


def figures(code):
    return {figure.name: figure.value for figure in configurator.show(code).figures}


def test_the_starting_efficiency_is_the_product_of_the_stages():
    for unit in table("worm/combined_locking"):
        (gearbox,) = rows("worm/gearboxes", series="SCFK", size=unit["size"], ratio=unit["ratio"])
        product = 1
        for size, stage in zip(unit["size"].split("/"), ("input", "output"), strict=True):
            ratio = gearbox["text"][f"{stage}_ratio"]
            (single,) = rows("worm/gearboxes", series="SFK", size=size, ratio=ratio)
            product *= single["static_efficiency"]
        assert rounds_to(unit["starting_efficiency"], product, product), unit
    # Size 30 has Rs 0.62 at ratio 10 and 0.55 at ratio 15.
    assert figures("SCRK 30/30 A 150 H14 a B3")["starting_efficiency"] == 0.341


@pytest.mark.parametrize("flange", ["B5", "B14"])
@pytest.mark.parametrize("series", ["SFK", "BFK"])
@pytest.mark.parametrize(
    ("ratio", "status"), [("25", "invalid"), ("30", "unconfirmed"), ("40", "valid")]
)
def test_size_50_with_frame_63(series, flange, ratio, status):
    code = f"{series} 50 A {ratio} 63 {flange} B3"
    assert configurator.validate(code, suggest=False).status == status


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        # Cover FP-S
        ("SRK 40 P F1S 30 B3", (60, 75, "M6x8.5", 38, 2)),
        ("SFK 40 P F2D 30 71 B5 B3", (60, 75, "M6x8.5", 38, 2)),
        ("SRK 63 P FS 30 B3", (75, 90, "M8x14", 45, 10)),
        ("SFK 75 P F3AD 30 90 B5 B3", (90, 110, "M8x14", 46, 13)),
        ("SCRK 40/63 P F2S 300 a B3", (75, 90, "M8x14", 45, 10)),
        # Cover P
        ("SRK 40 P FS 30 B3", (60, 83, "M6x10", 38, 2)),
        ("SRK 50 P F1S 30 B3", (70, 85, "M8x10", 46, 2)),
        ("SRK 63 P 30 B3", (70, 85, "M8x14", 57.5, 3.5)),
        ("SRK 75 P 30 B3", (80, 100, "M8x14", 57, 2)),
        ("BRK 40 P FS 30 B3", (50, 65, "M6x10", 38, 1.5)),
    ],
)
def test_show_gives_the_cover_that_the_flange_needs(code, printed):
    shown = figures(code)
    names = ("pilot", "bolt_circle", "thread", "offset", "dim_x")
    assert tuple(shown[f"face_{name}"] for name in names) == printed


@pytest.mark.parametrize(
    ("code", "inferred"),
    [
        ("SCRK 40/63 P FS 300 H25 a B3", True),
        ("SCRK 40/63 P 300 H25 a B3", False),
        ("SRK 63 P FS 30 H25 B3", False),
    ],
)
def test_the_special_cover_is_inferred_on_combined_units(code, inferred):
    assert any("FP-S" in note for note in configurator.show(code).notes) == inferred


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        ("SFK 75 A 30 71 B14 B3", 112),
        ("BFK 75 P 100 71 B14 B3", 112),
        ("SFK 75 A 30 71 B5 B3", 114),
        ("BFK 75 A 30 80 B14 B3", 114),
        ("SFK 63 A 40 71 B14 B3", 97),
        ("SCFK 40/75 A 300 71 B14 a B3", 75),
        ("BCFK 50/75 A 300 71 B14 a B3", 82),
        ("SRK 75 A 30 B3", None),
    ],
)
def test_dimension_k_follows_the_motor_flange(code, printed):
    assert figures(code).get("body_dim_k") == printed


def test_every_motor_input_has_its_dimension_k():
    for made in table("worm/motor_inputs"):
        where = {key: made[key] for key in ("motor_frame", "motor_flange")}
        where["input_size"] = made["size"].split("/")[0]
        for series in made["series"].split():
            assert len(rows("worm/input_dimensions", series=series, **where)) == 1, made
