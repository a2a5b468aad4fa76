import pytest

import configurator
from configurator.audit.motor_list import motor_faults
from configurator.model.catalog import common_table
from configurator.model.tables import Table

LISTED = common_table(configurator.load_catalog(), "servo_motors")


def checks_failed(rows):
    table = Table("motors", LISTED.header, rows, range(2, len(rows) + 2), 1)
    return [check for check, _, _ in motor_faults(table)]


def changed(row, column, cell):
    return [cell if name == column else old for name, old in zip(LISTED.header, row, strict=True)]


def row_of(name):
    return LISTED.rows[LISTED.column("motor").index(name)]


@pytest.mark.parametrize(
    ("column", "cell", "check"),
    [
        ("peak_torque", "1.05", "order"),
        ("peak_torque", "105", "range"),
        ("max_speed", "2400", "order"),
        ("max_speed", "670", "range"),
        ("power", "8", "power"),
        ("rated_speed", "6000", "power"),
        ("shaft_diameter", "0.019", "range"),
        ("pilot_diameter", "100", "order"),
        ("bolt_circle", "", "range"),
        ("rated_torque", "", "range"),
        ("inertia", "2.g", "number"),
        ("designation", "1FK7(", "designation"),
        ("designation", r"1FK7042-2A\w*", "designation"),
        ("motor", "1fk7042 2ak7", "duplicate"),
    ],
)
def test_a_seeded_slip_is_found(column, cell, check):
    slipped = changed(row_of("1FK7042-2AF7"), column, cell)
    assert check in checks_failed([row_of("1FK7042-2AK7"), slipped])


@pytest.mark.parametrize("factor", [10, 0.1])
def test_a_slipped_point_in_any_inertia_is_found(factor):
    for row in LISTED:
        slipped = changed(LISTED.rows[row.index], "inertia", str(row.value("inertia") * factor))
        assert checks_failed([slipped]), row["motor"]


def test_catalog_check_reports_a_slip(monkeypatch):
    rows = [changed(LISTED.rows[0], "inertia", "0.51"), *LISTED.rows[1:]]
    monkeypatch.setattr(LISTED, "rows", rows)
    (error,) = [f for f in configurator.check_catalog().findings if f.severity == "error"]
    assert (error.check, error.where) == ("inertia", "catalog/common/servo_motors.csv, line 2")
