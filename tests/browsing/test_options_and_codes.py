import random

import pytest

import configurator
from configurator import InputError

SERIES = configurator.load_catalog().names


def fields_of(code):
    return configurator.validate(code).fields


@pytest.mark.parametrize("series", SERIES)
def test_generated_codes_validate_and_round_trip(series):
    chance, count = random.Random(series), configurator.options(series).count
    for offset in (0, count - 40, *(chance.randrange(count - 40) for _ in range(4))):
        page = list(configurator.codes(series, offset=offset, limit=40))
        assert len(set(page)) == 40
        verdicts = configurator.validate(page)
        assert [(v.status, v.code) for v in verdicts] == [("valid", code) for code in page]
    assert list(configurator.codes(series, offset=count)) == []


@pytest.mark.parametrize("series", SERIES)
def test_pinning_fields_in_any_order_never_meets_a_dead_end(series):
    chance = random.Random(series)
    for _ in range(3):
        text = series
        fields = list(configurator.options(text).options)
        for field in chance.sample(fields, len(fields)):
            text += f" {field}={chance.choice(configurator.options(text).options[field])}"
        (code,) = configurator.codes(text)
        assert configurator.validate(code).status == "valid"


@pytest.mark.parametrize("partial", ["MTA 16 1", "MT", "BRK 63 i=30", "EP 55 ? C 7 AE9 V1"])
def test_options_are_exactly_the_values_of_the_codes_listed(partial):
    found = configurator.options(partial)
    codes = [fields_of(code) for code in configurator.codes(partial)]
    assert found.count == len(codes)
    for field, values in found.options.items():
        assert set(values) == {code.get(field, "") for code in codes}


def test_rep_lists_its_491184_codes_once_each():
    assert len(set(configurator.codes("REP"))) == configurator.options("REP").count == 491_184


@pytest.mark.parametrize(
    ("partial", "count"),
    [
        # 7 ratios × 3 shafts × 2 flanges × 10 input shafts × 46 input flanges × 4 positions
        ("REP 075 2", 7 * 3 * 2 * 10 * 46 * 4),
        ("REP 075 AE14 V1", 21 * 3 * 2 * 46),
        ("REP mounting=V1 input_shaft=AE14 size=075", 21 * 3 * 2 * 46),
        ("REP 075 ? C 36 AU12 FLT AE6 P01", 2 * 4),
        # The start of a code has left out the flange, but may still add a limiter or second input.
        ("SFK 50 P 30 71 B5 H24", 3 * 2 * 6),
        ("SFK 50 P 30 71 B5 H24 B3", 1),
    ],
)
def test_counts_of_partial_codes(partial, count):
    assert configurator.options(partial).count == count


def test_unconfirmed_codes_are_left_out_unless_asked_for():
    partial = "EP 155 1 C 3 T Q AE19 P05 B5"
    assert list(configurator.codes(partial)) == []
    assert "unconfirmed" in configurator.options(partial).notes[0]
    assert list(configurator.codes(partial, include_unconfirmed=True)) == [partial]


def test_the_count_of_everything_is_the_sum_of_the_series(gearcode):
    total = sum(configurator.options(series).count for series in SERIES)
    assert gearcode("codes", "--count", "--format", "json").out == f"{total}\n"


def test_an_impossible_partial_code_names_its_rule(gearcode):
    for command in ("options", "codes"):
        run = gearcode(command, "REP 075 2 C 100")
        assert run.status == 1
        assert "REP 075 makes ratio 100 with 3 stages, not 2" in run.words


@pytest.mark.parametrize(
    ("partial", "cause"),
    [
        ("RPE 075", "did you mean REP"),
        ("REP 076", "no size 076"),
        ("REP sise=075", "did you mean 'size'"),
        ("sise=075", "^unknown field 'sise'; did you mean 'size'"),
        ("REP 075 ATEX", "'ATEX'"),
        ("SFK 50 80", "can be read as"),
    ],
)
def test_a_partial_code_that_cannot_be_read_is_an_error(partial, cause):
    with pytest.raises(InputError, match=cause):
        configurator.options(partial)


def test_codes_as_json_and_csv(gearcode):
    expected = [f"RALPE 4-M 40.5 FACE{face}" for face in (1, 2, 3)]
    arguments = ("codes", "RALPE 4-M 40.5", "--limit", 3, "--format")
    assert gearcode(*arguments, "json").json == {"codes": expected}
    assert gearcode(*arguments, "csv").out.splitlines() == ["code", *expected]
