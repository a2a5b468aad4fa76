"""The number of codes of each series, multiplied out from the tables without the rule files."""

import pytest

import configurator
from tests.sizing import oracle
from tests.sizing.brute_force import SERIES, gearboxes
from tests.sizing.oracle import rows, table


def counted(options, unconfirmed):
    return sum(unconfirmed or not doubt for _, doubt in options)


def servo_variants(gearbox, unconfirmed):
    fields = gearbox.fields
    family = "hypoid" if fields["series"] in oracle.HYPOID else "planetary"
    inputs = counted(gearbox.inputs, unconfirmed)
    if family == "hypoid":
        body = {key: fields[key] for key in ("series", "size", "stages")}
        doubted = [
            r["input_shaft"] for r in rows("hypoid/input_shafts", **body, status="unconfirmed")
        ]
        bare = [r for r in rows("hypoid/inputs", **body) if r["input_flange"].startswith("NF")]
        inputs += counted([(r, r["input_shaft"] in doubted) for r in bare], unconfirmed)
    mountings = rows(f"{family}/mountings", series=fields["series"])
    return inputs * counted(gearbox.outputs, unconfirmed) * len(mountings)


def worm_variants(gearbox, unconfirmed):
    series, size = gearbox.fields["series"], gearbox.fields["size"]
    output = {"series": series, "output_size": size.split("/")[-1]}
    # A flange goes on version P only, and a limiter on some bores only.
    housings = len(rows("worm/versions", **output, output_flange=""))
    housings += len(rows("worm/output_flanges", **output))
    bores = len(rows("worm/bores", **output)) + len(rows("worm/limiters", **output))
    second_inputs = 1 + len(rows("worm/second_inputs", series=series, size=size))
    executions = 16 if "/" in size else 1
    return counted(gearbox.inputs, unconfirmed) * housings * bores * second_inputs * executions * 6


def ralpe_variants(gearbox, unconfirmed):
    """A free shaft or a motor frame, a solid or hollow output, and four faces."""
    return (1 + counted(gearbox.inputs, unconfirmed)) * 2 * 4


@pytest.mark.parametrize("unconfirmed", [False, True])
@pytest.mark.parametrize("series", SERIES)
def test_counts(series, unconfirmed):
    variants = worm_variants if series in oracle.WORM else servo_variants
    variants = ralpe_variants if series in oracle.RALPE else variants
    expected = sum(variants(g, unconfirmed) for g in gearboxes() if g.fields["series"] == series)
    assert (
        configurator.options(f"series={series}", include_unconfirmed=unconfirmed).count == expected
    )


def test_rep_has_491_184_codes():
    assert configurator.options("REP").count == 491_184


def test_every_row_names_its_source_and_every_remark_its_reason():
    for path in oracle.CATALOG.rglob("*.csv"):
        for row in table(path.relative_to(oracle.CATALOG).with_suffix("").as_posix()):
            assert row["source"], path
            assert row["status"] in ("", "inferred", "unconfirmed"), path
            assert row["note"] or not row["status"], path
