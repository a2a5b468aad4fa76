"""`replace`, held against the catalogue's CSV files read here without the product's help."""

import csv
import math
from functools import cache
from pathlib import Path

import pytest

import configurator

CATALOG = Path(__file__).resolve().parents[3] / "catalog"
SPEED = 1400
CODES = [
    "REP 075 2 C 20 AU16 FLT AE14 P17 B5",
    "EP 75 2 C 20 A A AE14 P13 B5",
    "TEP 90 3 T 25 A Q AE9.52 P05 V1",
    "MTA 16 1 C 5 PL AU16 FLQ AE19 Q101 B5",
    "HTA 40 1 T 4 PL AU40 FLQ AE38 Q408 B6",
    "SFK 50 P F1S 50 71 B14 H24 LD SeA B3",
    "BFK 63 A 40 71 B5 H25 B3",
    "SRK 40 A 30 H19 B3",
    "BRK 63 P 40 H25 V5",
    "SCFK 50/75 A 1200 71 B5 H28 SeA1 a B3",
    "BCFK 30/63 A 1500 56 B5 H25 a B3",
    "SCRK 30/63 V 900 H25 b V5",
    "BCRK 30/40 A 300 H18 a B3",
    "RALPE 4-MM 40.5 IEC90 FACE1",
    "RALPE 4-MH 40.5 FACE1",
    "RALPE 5-MTH 360 FACE3",
]
FREE_SHAFT = ("SRK", "BRK", "SCRK", "BCRK")


@cache
def table(name):
    """Its rows, one for each series that a row names."""
    with (CATALOG / f"{name}.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return [{**row, "series": s} for row in rows for s in row.get("series", "-").split()]


@cache
def indexed(name, columns):
    index = {}
    for row in table(name):
        index.setdefault(tuple(row[column] for column in columns), []).append(row)
    return index


def rows(name, fields):
    """The rows that agree with every field that the table has."""
    columns = tuple(column for column in fields if column in table(name)[0])
    return indexed(name, columns).get(tuple(fields[column] for column in columns), [])


def key(fields):
    return tuple(fields.get(name) for name in ("series", "size", "stages", "ratio"))


@cache
def gearboxes():
    tables = ["planetary/ratings", "hypoid/ratings", "worm/gearboxes"]
    return {
        key(row): name.rpartition("/")[0]
        for name in [*(f"tramec/{name}" for name in tables), "ralpe/gearboxes"]
        for row in table(name)
    }


def ratings(fields):
    """For each output: rated, continuous and peak torque, input speed, radial and axial load."""
    family, output_speed = gearboxes()[key(fields)], SPEED / float(fields["ratio"])
    if family == "ralpe":
        torques = [float(row["torque_mkg"]) * 9.80665 for row in rows("ralpe/selection", fields)]
        load = next_faster(rows("ralpe/radial_loads", fields), output_speed / 1.02)
        radial = load and float(load["radial_load_kg"]) * 9.80665
        return [(*[max(torques, default=None)] * 3, 1500, radial, radial and radial / 5)]
    if family == "tramec/worm":
        rated = {
            r["input_speed"]: float(r["rated_torque"]) for r in rows(f"{family}/ratings", fields)
        }
        where = {**fields, "output_size": fields["size"].split("/")[-1], "bearings": "ball"}
        # The table prints 1400 / 15 rpm as 93.
        printed = round(output_speed, 0 if output_speed > 10 else 1)
        load = next_faster(rows(f"{family}/output_loads", where), printed)
        loads = [float(load[name]) for name in ("radial_load", "axial_load")]
        return [(*[rated["1400"]] * 3, max(map(float, rated)), *loads)]
    (row,) = rows(f"{family}/ratings", fields)
    rated, peak, fastest = (
        float(row[n]) for n in ("rated_torque", "peak_torque", "max_input_speed")
    )
    hypoid = family == "tramec/hypoid"
    continuous = min(rated, peak / 1.5) if hypoid else rated / 1.5
    found = []
    for load in rows(f"{family}/{'shaft_loads' if hypoid else 'output_shafts'}", fields):
        scale = min(1, float(load.get("load_rating_speed", math.inf)) / output_speed) ** (1 / 3)
        loads = [float(load[name]) * scale for name in ("radial_load", "axial_load")]
        found.append((rated, continuous, peak, fastest, *loads))
    return found


def next_faster(loads, speed):
    faster = (row for row in loads if float(row["output_speed"]) >= speed)
    return min(faster, key=lambda row: float(row["output_speed"]), default=None)


def motors(fields):
    """Shaft, pilot, bolt circle, shortest and longest shaft of each input; `None` if free."""
    family = gearboxes()[key(fields)]
    if fields["series"] in FREE_SHAFT or fields.get("type") in ("M", "MH", "MT", "MTH"):
        return [None]
    if family in ("ralpe", "tramec/worm"):
        found = [None] if family == "ralpe" and "type" not in fields else []
        names = ("shaft_diameter", "pilot_diameter", "bolt_circle", "shaft_length", "shaft_length")
        for row in rows(f"{family}/motor_inputs", fields):
            frame = {"motor_frame": row["motor_frame"].removeprefix("IEC")}
            iec = rows("iec/frames", {**frame, "motor_flange": row.get("motor_flange", "B5")})
            found += [tuple(float(motor[name]) for name in names) for motor in iec]
        return found
    found = []
    for row in rows(f"{family}/inputs", fields):
        where = {**fields, "input_shaft": row["input_shaft"], "input_flange": row["input_flange"]}
        bore = rows(f"{family}/input_shafts", where)[0]["input_bore"]
        for flange in rows(f"{family}/input_flanges", where):
            lengths = (row["min_shaft_length"] or 0, row["max_shaft_length"] or math.inf)
            sizes = (bore, flange["pilot_diameter"], flange["bolt_circle"], *lengths)
            found += [tuple(map(float, sizes))] if all(sizes[:3]) else []
    return found


def stands_in(fields, original):
    if abs(float(fields["ratio"]) / float(original["ratio"]) - 1) > 0.1 + 1e-9:
        return False
    (needed,), (motor,) = ratings(original), motors(original)
    if "motor_frame" in original:
        needed = (*needed[:3], SPEED, *needed[4:])

    def strong_enough(offered):
        pairs = zip(needed, offered, strict=True)
        return all(n is None or o is None or o >= n - 1e-6 for n, o in pairs)

    def same_motor(other):
        if motor is None or other is None:
            return motor is other
        equal = all(abs(a - b) <= 0.051 for a, b in zip(motor[:3], other[:3], strict=True))
        return equal and other[3] <= motor[4] and motor[3] <= other[4]

    return any(map(strong_enough, ratings(fields))) and any(map(same_motor, motors(fields)))


@pytest.fixture(scope="module", params=CODES)
def found(request):
    return configurator.replace(request.param, top=None, include_unconfirmed=True)


def test_each_result_has_the_ratio_the_ratings_and_the_fit(found):
    assert found.alternatives
    for other in found.alternatives:
        assert stands_in(other.fields, found.original.fields), other.code
        assert configurator.validate(other.code).status in ("valid", "unconfirmed")


def test_nothing_that_qualifies_is_missed(found):
    original, names = found.original.fields, ("series", "size", "stages", "ratio")
    expected = {
        gearbox
        for gearbox in gearboxes().keys() - {key(original)}
        if stands_in({n: v for n, v in zip(names, gearbox, strict=True) if v}, original)
    }
    assert {key(other.fields) for other in found.alternatives} == expected


def outside(fields):
    """Every printed dimension of a worm unit's housing, fixings and output."""
    where = {**fields, "output_size": fields["size"].split("/")[-1]}
    names = ["dimensions", "versions", "bores", *["output_flanges"] * ("output_flange" in fields)]
    skipped = ("series", "source", "status", "note", "meaning")
    found = (row for name in names for row in rows(f"tramec/worm/{name}", where))
    return [{name: cell for name, cell in row.items() if name not in skipped} for row in found]


def test_a_drop_in_has_the_same_housing_or_the_same_printed_dimensions(found):
    old = found.original.fields
    for other in found.alternatives:
        new = other.fields
        worms = {gearboxes()[key(old)], gearboxes()[key(new)]} == {"tramec/worm"}
        same = outside(old) == outside(new) if worms else key(old)[:3] == key(new)[:3]
        changed = {name for name in {*old, *new} if old.get(name) != new.get(name)}
        assert other.drop_in == (same and changed <= {"series", "ratio"}), other.code


def replacement(code, start, **options):
    found = configurator.replace(code, top=None, **options).alternatives
    return next(other for other in found if other.code.startswith(start))


def test_the_twin_housing_is_a_drop_in_on_feet_but_not_on_its_face():
    assert replacement("SFK 63 A 40 71 B5 H25 B3", "BFK 63").drop_in
    on_face = replacement("SFK 63 P 40 71 B5 H25 B3", "BFK 63")
    assert not on_face.drop_in
    assert configurator.Difference("face bolt circle", "85 mm", "90 mm") in on_face.differences


def test_a_drop_in_leads_among_equal_costs_and_is_named_when_cut_off():
    code = "SCFK 50/75 A 1200 71 B5 H28 a B3"
    assert configurator.replace(code).alternatives[0].code == "BCFK 50/75 A 1200 71 B5 H28 a B3"
    prices = configurator.FileContent("prices.csv", b"code,price\nBCFK 40/75,1\nBCFK 50/75,2\n")
    notes = configurator.replace(code, top=1, prices=prices).notes
    assert "Further down, BCFK 50/75 A 1200 71 B5 H28 a B3 is a drop-in." in notes


def test_lost_features_come_first_and_in_plain_words(gearcode):
    out = gearcode("replace", "SFK 50 P F1S 50 71 B14 H24 LD SeA B3", "--series", "EP").out
    assert out.splitlines()[3:8] == [
        "   ✗ Lost: self-locking. The original locks; a load can drive this one back.",
        "   ✗ Lost: the limiter (LD).",
        "   ✗ Lost: the second input (SeA).",
        "   ! The layout is coaxial, not right-angle.",
        "   ! The output is solid, not hollow.",
    ]


def test_options_are_kept_where_they_are_made():
    other = replacement("SFK 50 P F1S 50 71 B14 H24 LD SeA V5", "BFK 63")
    assert other.code == "BFK 63 P F1S 50 71 B14 H25 LD SeA V5"
    assert not any(note.startswith("Lost") for note in other.notes)


def test_a_hollow_shaft_stays_hollow_in_another_family():
    assert replacement("SRK 63 A 40 H25 B3", "RALPE", input_speed=SPEED).fields["type"] == "MH"


def test_a_changed_ratio_shows_as_a_changed_speed():
    # 40 / 36 = 1.111
    notes = replacement("SFK 63 A 40 71 B5 H25 B3", "REP 125 3 C 36").notes
    assert "Caution: the output turns 11.1 % faster." in notes


def test_a_free_shaft_does_not_replace_a_motor_flange():
    found = configurator.replace("SFK 50 A 30 71 B5 H24 B3", series="SRK")
    assert found.alternatives == ()
    assert found.blockers[0].requirements == ("series", "motor fit")


def test_without_a_flange_the_motor_is_unknown_so_nothing_is_confirmed():
    found = configurator.replace("HTA 16 1 T 10 HW AU15 FLQ AE19 NF82 B5", input_speed=1400)
    assert found.alternatives == ()
    assert found.hidden_unconfirmed > 0
    assert found.blockers[0].kind == "unconfirmed"


def test_a_known_motor_speed_lets_slower_gearboxes_in():
    code = "REP 075 2 C 20 AU16 FLT AE14 P17 B5"
    assert not configurator.replace(code, series="EP").alternatives
    assert configurator.replace(code, series="EP", input_speed=3000).alternatives
    with pytest.raises(configurator.InputError, match="above the original's 6,000 rpm"):
        configurator.replace(code, input_speed=7000)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["SFK 50 A 30 B3"], 1, "lacks its motor frame and motor flange"),
        (["SFK 50 A 60 71 B5 H24 B3"], 1, "no ratio 60"),
        (["SRK 40 A 30 H19 B3", "--ratio-tolerance", "nan"], 2, "from 0 to 100 %"),
        (["SRK 40 A 30 H19 B3", "--input-speed", "0"], 2, "from 1 to"),
    ],
)
def test_what_cannot_be_replaced_says_why(gearcode, arguments, status, words):
    run = gearcode("replace", *arguments)
    assert run.status == status
    assert words in run.words
