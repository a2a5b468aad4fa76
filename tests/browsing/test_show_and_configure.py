import pytest

import configurator


def figures(code):
    return {figure.name: figure.value for figure in configurator.show(code).figures}


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        (
            "REP 075 2 C 20 AU16 FLT AE12 P03 B5",
            {
                "rated_torque": 50,
                "peak_torque": 70,
                "backlash": 6,
                "inertia": 0.16,
                "input_bore": 12,
            },
        ),
        ("MTA 22 2 C 20 PL AU22 FLQ AE9 Q103 V1", {"oil": 0.105, "tilting_moment": 300}),
        ("SFK 50 A 30 80 B14 H24 B3", {"static_efficiency": 0.41, "bolt_circle": 100}),
        ("RALPE 4-MM 40.5 IEC90 FACE1", {"mass": 32, "oil": 1.5, "output_diameter": 35}),
    ],
)
def test_show_gives_the_catalogues_figures(code, printed):
    assert {name: figures(code)[name] for name in printed} == printed


def test_a_partial_code_shows_only_what_it_settles():
    found = figures("REP 075 2")
    assert found["backlash"] == 6
    assert "rated_torque" not in found


def test_a_hollow_ralpe_type_shows_no_solid_shaft():
    assert "output_diameter" not in figures("RALPE 4-MMH 40.5 IEC90 FACE1")


def test_a_limiter_shows_its_settings_and_excludes_tapered_bearings():
    plain, limited = (configurator.show(f"SFK 50 A 30 71 B5 H24 {x} B3") for x in ("", "LD"))
    assert "tapered_bearings" in plain.extras
    assert "tapered_bearings" not in limited.extras
    assert {t.name for t in limited.tables} - {t.name for t in plain.tables} == {"limiter settings"}


def test_show_of_an_invalid_code_gives_the_reason(gearcode):
    run = gearcode("show", "REP 075 2 C 100 AU16 FLT AE12 P03 B5")
    assert run.status == 1
    assert "with 3 stages, not 2" in run.words


@pytest.mark.parametrize("series", configurator.load_catalog().names)
def test_every_series_can_be_shown_within_80_columns(series, gearcode):
    run = gearcode("show", next(configurator.codes(series, offset=300)))
    assert run.status == 0
    assert "mass" in run.out
    assert max(map(len, run.out.splitlines())) <= 80


def test_configure_says_why_a_value_is_impossible():
    step = configurator.configure("REP", {"size": "075", "ratio": "100", "mounting": "V1"})
    fields = {field.field: {c.value: c for c in field.choices} for field in step.fields}
    assert step.code == "REP 075 3 C 100 ? ? ? ? V1"
    assert (step.count, step.complete) == (3 * 2 * 10 * 46, False)
    assert fields["stages"]["2"].reason == "Not made with ratio 100"
    assert fields["output_shaft"]["AU40"].reason == "Not made with size 075"
    assert fields["ratio"]["20"].possible
    assert fields["input_flange"]["P03"].meaning == "pilot 40 mm, bolt circle 63 mm"


def test_configure_completes_a_code_without_its_optional_fields():
    chosen = {"size": "40", "version": "A", "ratio": "10", "mounting": "B3"}
    step = configurator.configure("BRK", chosen)
    assert (step.code, step.complete) == ("BRK 40 A 10 H18 B3", True)


def test_configure_refuses_what_the_series_does_not_have():
    with pytest.raises(configurator.InputError, match="unknown size '076'"):
        configurator.configure("REP", {"size": "076"})
