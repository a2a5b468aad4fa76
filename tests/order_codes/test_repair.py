"""Repairs and completions against brute force."""

import random
from functools import cache, partial
from itertools import product

import pytest

import configurator
from configurator.model.catalog import series_named
from configurator.solve import space
from configurator.solve.compiling.attempts import compile_diagram
from tests.order_codes.samples import CATALOG, drawn
from tests.rule_directories import write_directory

DUTY = {"torque": 80, "speed": 35, "radial_load": 1500}


def passes(series, values):
    """Straight from the rules: permitted, and not unconfirmed."""
    keys = [(rule, tuple(values[name] for name in rule.fields)) for rule in series.rules]
    return all(
        rule.permits(key) and (key not in rule.remarks or rule.remarks[key].status != "unconfirmed")
        for rule, key in keys
    )


@cache
def every_code(name):
    series = series_named(CATALOG, name)
    rows = product(*(field.values for field in series.fields.values()))
    every = (dict(zip(series.fields, row, strict=True)) for row in rows)
    return [values for values in every if passes(series, values)]


def spoilt(name, count, most_changes):
    series, chance = series_named(CATALOG, name), random.Random(name)
    for _, values in drawn(name, count, seed=2):
        for field in chance.sample(list(values), chance.randint(1, most_changes)):
            values[field] = chance.choice(series.fields[field].values)
        yield series, values


def changes(before, after):
    return {name for name in before if before[name] != after[name]}


def assert_nearest(verdict, series, values, candidates):
    fewest = min(len(changes(values, other)) for other in candidates)
    nearest = {series.write(c): c for c in candidates if len(changes(values, c)) == fewest}
    assert len({found.code for found in verdict.suggestions}) == min(3, len(nearest))
    for found in verdict.suggestions:
        after = nearest[found.code]
        assert {(c.field, c.before, c.after) for c in found.changes} == {
            (name, values[name], after[name]) for name in changes(values, after)
        }
    return fewest


@pytest.mark.parametrize("name", ["M", "BRK"])
def test_repairs_change_as_few_fields_as_any_valid_code(name):
    distances = set()
    for series, values in spoilt(name, 40, 5):
        verdict = configurator.validate(series.write(values))
        if verdict.status == "invalid":
            distances.add(assert_nearest(verdict, series, values, every_code(name)))
    assert distances >= {1, 2}


@pytest.mark.parametrize("name", CATALOG.names)
def test_a_repair_of_one_field_is_found_wherever_there_is_one(name):
    repaired = 0
    for series, values in spoilt(name, 14, 3):
        verdict = configurator.validate(series.write(values))
        near = [values | {n: v} for n, field in series.fields.items() for v in field.values]
        valid = [other for other in near if passes(series, other)]
        if verdict.status == "invalid" and valid:
            repaired += assert_nearest(verdict, series, values, valid)
        elif verdict.status == "invalid":
            assert {len(found.changes) for found in verdict.suggestions} <= {2, 3}
            assert configurator.validate(verdict.suggestions[0].code).status == "valid"
    assert repaired


def test_with_a_duty_repairs_are_the_nearest_codes_that_carry_it():
    duty = configurator.load_duty(DUTY | {"require": {"mounting": "B3", "version": "A"}})
    series = series_named(CATALOG, "BRK")
    plain = [v for v in every_code("BRK") if (v["mounting"], v["version"]) == ("B3", "A")]
    verdicts = configurator.validate(map(series.write, plain), duty=duty, suggest=False)
    carrying = [v for v, found in zip(plain, verdicts, strict=True) if found.status == "valid"]
    cases = [values for _, values in spoilt("BRK", 15, 2) if values not in carrying]
    verdicts = configurator.validate(map(series.write, cases), duty=duty)
    assert len(cases) > 10
    for values, verdict in zip(cases, verdicts, strict=True):
        assert verdict.status == "invalid"
        assert_nearest(verdict, series, values, carrying)


def test_a_partial_code_is_invalid_exactly_when_no_code_has_its_values():
    chance, statuses = random.Random(4), set()
    for series, values in spoilt("M", 60, 3):
        given = {n: v for n, v in values.items() if v and chance.random() < 0.6}
        text = "RALPE M " + " ".join(f"{name}={value}" for name, value in given.items())
        verdict = configurator.validate(text.replace(" M ", " ") if "type" in given else text)
        matching = [code for code in every_code("M") if given.items() <= code.items()]
        if verdict.readings or "maker's word" in " ".join(verdict.notes):
            continue
        statuses.add(verdict.status)
        assert (verdict.status == "invalid") == (not matching), text
        for name, choices in verdict.missing.items():
            assert set(choices) == {code[name] for code in matching}
            assert list(choices) == [v for v in series.fields[name].values if v in choices]
    assert statuses >= {"invalid", "incomplete"}


@pytest.mark.parametrize(
    ("text", "first"),
    [
        # The stage count before the ratio, and a near ratio before a far one.
        ("REP 075 2 C 100 AU16 FLT AE12 P03 B5", "REP 075 3 C 100 AU16 FLT AE12 P03 B5"),
        ("REP 075 2 C 23 AU16 FLT AE12 P03 B5", "REP 075 2 C 24 AU16 FLT AE12 P03 B5"),
        # Another flange before none at all.
        ("MTA 16 1 C 3 PL AU16 FLQ AE9 Q101 B5", "MTA 16 1 C 3 PL AU16 FLQ AE9 Q103 B5"),
        ("SFK 50 A F1S 10 80 B14 H24 B3", "SFK 50 P F1S 10 80 B14 H24 B3"),
        ("TEP 55 2 T 100 A A AE.. P.. B5", "TEP 55 3 T 100 A A ? ? B5"),
        ("sfk 50 a 1/31 71b5 b3", "SFK 50 A 30 71 B5 H24 B3"),
    ],
)
def test_the_first_suggestion_alters_the_machine_least(text, first):
    verdict = configurator.validate(text)
    assert (verdict.status, verdict.suggestions[0].code) == ("invalid", first)


def test_a_repeated_code_is_repaired_once(monkeypatch):
    from configurator.order_codes import repair

    calls = []
    monkeypatch.setattr(repair, "nearest_codes", lambda *given: calls.append(given) or [])
    texts = ["SFK 50 A 31 71 B5 H24 B3", "sfk50 a 1/31 71b5 h24 b3"] * 3
    verdicts = configurator.validate(texts)
    assert [verdict.input for verdict in verdicts] == texts
    assert len(calls) == 1


def test_a_duty_that_no_code_of_the_series_carries_is_said():
    verdict = configurator.validate("BRK 40 A 30 H18 B3", duty={"torque": 9000, "speed": 35})
    assert (verdict.status, verdict.suggestions) == ("invalid", ())
    assert "No BRK code carries this duty" in verdict.notes[-1]


def test_a_series_too_tangled_to_count_still_gets_verdicts(tmp_path, monkeypatch):
    monkeypatch.setattr(space, "compile_diagram", partial(compile_diagram, max_steps=2))
    codes = ["ACME 040 10 F1", "ACME 040 5", "acme 40 5 f1"]
    wrong, short, right = configurator.validate(codes, catalog=write_directory(tmp_path))
    assert (wrong.status, short.status, right.status) == ("invalid", "incomplete", "valid")
    assert short.missing == {"flange": ("F1", "F2")}
    assert "too tangled" in short.notes[-1]
