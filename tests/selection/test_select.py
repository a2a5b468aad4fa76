from decimal import Decimal

import pytest

import configurator
from configurator.duties.building import with_keys
from tests.sizing.brute_force import key_of, random_duty
from tests.sizing.samples import steady

PLAIN = steady(60, 35)
FREE_SHAFT = {"SRK", "BRK", "SCRK", "BCRK"}


def everything(duty, **options):
    return configurator.select(duty, top=None, **options).alternatives


def values_of(field, duty, **options):
    return {found.fields.get(field) for found in everything(duty, **options)}


def harder(duty):
    if "cycle" in duty:
        yield {"cycle": [step | {"torque": step["torque"] * 1.3} for step in duty["cycle"]]}
    else:
        yield {key: duty[key] * 1.3 for key in ("torque", "peak_torque") if key in duty}
    yield {"load_class": "heavy", "hours_per_day": 24, "starts_per_hour": 3500}
    yield {"life": 1.2 * duty.get("life", 21_000), "cooling": "enclosed"}
    # More radial load alone can help: some axial limits are a share of it.
    yield {
        "radial_load": 1.5 * duty.get("radial_load", 900),
        "axial_load": 1.5 * duty.get("axial_load", 0),
    }


def carrying(duty):
    counted = configurator.select(duty, top=None)
    return {key_of(found.fields) for found in counted.alternatives}


@pytest.mark.parametrize("seed", [1, 3, 4, 12])
def test_a_harder_duty_never_gains_a_gearbox(seed):
    duty = random_duty(seed)
    before = carrying(duty)
    after = [carrying(with_keys(duty, change)) for change in harder(duty)]
    assert all(left <= before for left in after)
    assert any(left < before for left in after)


@pytest.mark.parametrize("seed", [1, 3, 4, 5, 6, 12])
def test_every_selected_code_validates_with_its_duty(seed):
    duty = random_duty(seed)
    found = everything(duty, include_unconfirmed=True)
    verdicts = configurator.validate([a.code for a in found], duty=duty, suggest=False)
    assert found
    assert [(v.code, v.status, v.checks) for v in verdicts] == [
        (a.code, a.status, a.checks) for a in found
    ]


def test_the_top_five_are_the_first_of_all():
    listed = everything(PLAIN)
    assert [a.code for a in configurator.select(PLAIN).alternatives] == [a.code for a in listed[:5]]
    order = [(a.cost, round(abs(a.output_speed - 35), 6)) for a in listed]
    assert order == sorted(order)
    assert (listed[0].code, listed[0].cost) == ("BFK 50 A 40 71 B5 H25 B3", Decimal("3.40"))


def test_variants_are_the_codes_that_carry_the_duty():
    (best,) = configurator.select(PLAIN, top=1).alternatives
    assert best.variants == len(list(configurator.codes("BFK 50 i=40", duty=PLAIN)))


def test_require_pins_any_field():
    wish = {"series": ["SFK", "BFK"], "mounting": "v5", "limiter": "LD", "size": [63, 75]}
    found = everything(PLAIN | {"require": wish})
    assert sorted(a.code.split()[:2] for a in found) == [
        [series, size] for series in ("BFK", "SFK") for size in ("63", "75")
    ]
    assert all(a.code.endswith(" LD V5") and "mounting" not in a.open for a in found)


def test_a_code_that_misses_a_requirement_is_invalid():
    found = configurator.validate(
        "SFK 50 A 40 71 B5 H24 B3", duty=PLAIN | {"require": {"mounting": "V5"}}
    )
    assert [p.message for p in found.problems] == ["The duty requires mounting V5"]


@pytest.mark.parametrize(
    ("wish", "named"),
    [
        ({"series": "REP", "size": "50"}, ["series REP", "size 50"]),
        ({"version": "A", "output_flange": "F1S", "mounting": "B3"}, ["version A", "flange F1S"]),
    ],
)
def test_requirements_that_contradict_are_named(wish, named):
    found = configurator.select(PLAIN | {"require": wish})
    assert (found.status, found.blockers[0].kind) == ("infeasible", "conflict")
    assert all(words in found.blockers[0].message for words in named)
    assert "B3" not in found.blockers[0].message


def test_free_shafts_are_offered_only_on_request():
    assert not values_of("series", PLAIN) & FREE_SHAFT
    assert not values_of("series", PLAIN, series="TRAMEC") & FREE_SHAFT
    assert values_of("type", PLAIN, series="M") == {"MM"}
    assert values_of("series", PLAIN, series="SRK") == {"SRK"}
    assert values_of("type", PLAIN | {"require": {"type": "MH"}}) == {"MH"}
    coupled = PLAIN | {"motor": {"coupling": "shaft"}}
    assert values_of("series", coupled) == {"SRK", "BRK", "M"}
    assert values_of("type", coupled, series="M") == {"M"}


def test_flangeless_units_are_offered_only_on_request():
    for found in everything(PLAIN, series=["MTA", "HTA"]):
        assert not any(flange.startswith("NF") for flange in found.open["input_flange"])
    assert values_of("input_flange", PLAIN | {"require": {"input_flange": "NF"}}) == {"NF"}


@pytest.mark.parametrize(
    ("keys", "extra"),
    [({"radial_load": 3000}, "tapered_bearings"), ({"max_backlash": 6}, "reduced_backlash")],
)
def test_an_order_extra_is_proposed_and_never_assumed(keys, extra):
    code, duty = "BFK 50 A 40 71 B5 H25 B3", PLAIN | keys
    found = configurator.select(duty)
    assert code not in [a.code for a in found.alternatives]
    assert any(code in note and f'extras = ["{extra}"]' in note for note in found.notes)
    (problem,) = configurator.validate(code, duty=duty).problems
    assert extra in problem.message
    best = configurator.select(duty | {"extras": [extra]}).alternatives[0]
    assert (best.code, best.extras, best.cost) == (code, (extra,), Decimal("3.57"))


def test_two_extras_are_proposed_together():
    (note,) = configurator.select(PLAIN | {"radial_load": 4000, "max_backlash": 6}).notes
    assert "BFK 50 A 40 71 B5 H25 B3" in note
    assert 'extras = ["reduced_backlash", "tapered_bearings"]' in note


def test_a_limiter_excludes_tapered_bearings():
    duty = PLAIN | {"extras": ["tapered_bearings"]}
    (problem,) = configurator.validate("SFK 50 A 40 71 B5 H24 LD B3", duty=duty).problems
    assert "excludes a limiter" in problem.message
