"""Fields with a range, and rules that compare two fields."""

import operator
import random
import re
from itertools import product

import httpx
import pytest

import configurator
from tests.rule_directories import write_directory
from tests.web.servers import serving

SERVO = """\
series = "SRV"
template = "SRV{size}-{ratio}-{shaft}/{length}/{pilot}/{pcd}/{form}"
field = [
    { name = "size", values = ["060", "080"] },
    { name = "ratio", values = ["005", "010"] },
    { name = "shaft", range = [5, 35], step = 0.1, figure = "input_bore" },
    { name = "length", range = [20, 170], step = 0.5, figure = "max_shaft_length" },
    { name = "pilot", range = [30, 180], step = 0.5, figure = "pilot_diameter" },
    { name = "pcd", range = [40, 340], figure = "bolt_circle" },
    { name = "form", values = ["B5", "B14"] },
]
rule = [{ compare = "pilot < pcd" }, { when = { shaft = "24" }, then = { size = "080" } }]
data = { ratings = "ratios.csv" }
"""
RATINGS = "size,ratio,rated_torque,efficiency,mass\n060,010,15,0.97,1\n080,010,40,0.97,2\n"
PAIR = """\
series = "AB"
template = "AB {{a}}/{{b}}"
[[field]]
name = "a"
{a}
[[field]]
name = "b"
{b}
[[rule]]
compare = "{compare}"
"""
SIGNS = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt},
    **{">=": operator.ge, "==": operator.eq, "!=": operator.ne},
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_directory(tmp_path_factory.mktemp("servo"), SERVO, ratios=RATINGS)


@pytest.fixture(scope="module")
def servo(folder):
    return configurator.load_catalog(folder)


@pytest.mark.parametrize("sign", SIGNS)
def test_codes_agree_with_brute_force(tmp_path, sign):
    rules = PAIR.format(
        a="range = [8, 11]\nstep = 0.5",
        b='values = ["009", "10.5", "100"]\noptional = true',
        compare=f"a {sign} b",
    )
    catalog = configurator.load_catalog(write_directory(tmp_path, rules))
    made = {
        f"AB {a / 2:g}/{b}".rstrip("/"): not b or SIGNS[sign](a / 2, float(b))
        for a, b in product(range(16, 23), ["", "009", "10.5", "100"])
    }
    valid = sorted(code for code in made if made[code])
    assert sorted(configurator.codes("AB", catalog=catalog)) == valid
    assert configurator.options("AB", catalog=catalog).count == len(valid)
    for code, allowed in made.items():
        assert (configurator.validate(code, catalog=catalog).status == "valid") == allowed


def test_wide_ranges_are_counted(servo):
    flanges = sum(half / 2 < pcd for half in range(60, 361) for pcd in range(40, 341))
    assert configurator.options("SRV", catalog=servo).count == (301 + 300) * 2 * 301 * flanges * 2


def test_figures_are_read_by_their_place(servo):
    chance = random.Random(1)
    for _ in range(60):
        pilot = chance.randint(30, 180)
        pcd = chance.randint(max(40, pilot + 1), 340)
        figures = [chance.randint(50, 350) / 10, chance.randint(40, 340) / 2, pilot, pcd]
        code = f"SRV080-010-{'/'.join(f'{figure:g}' for figure in figures)}/B5"
        for text in (code.lower(), code.replace("/", " "), code.replace(".", ",")):
            verdict = configurator.validate(text, catalog=servo)
            assert (verdict.status, verdict.code) == ("valid", code), text


@pytest.mark.parametrize(
    ("given", "repairs"),
    [
        ("080-010-14/175/50/70/B5", ["080-010-14/170/50/70/B5"]),
        ("080-010-14/35.3/50/70/B5", ["080-010-14/35.5/50/70/B5"]),
        ("080-010-145/35/50/70/B5", ["080-010-35/35/50/70/B5"]),
        ("080-010-14/35/200/70/B5", ["080-010-14/35/69.5/70/B5"]),
        ("080-010-4/35/50/999/B5", ["080-010-5/35/50/340/B5"]),
        ("080-010-14/175", ["080-010-14/170/?/?/?"]),
        ("060-010-24/35/50/70/B5", ["080-010-24/35/50/70/B5"]),
        ("080-010-14/35/110/70/B5", []),
    ],
)
def test_a_repair_moves_only_figures_outside_their_range(servo, given, repairs):
    verdict = configurator.validate(f"SRV{given}", catalog=servo)
    assert verdict.status == "invalid"
    assert [found.code.removeprefix("SRV") for found in verdict.suggestions] == repairs


def test_a_broken_comparison_names_both_figures(servo):
    (problem,) = configurator.validate("SRV080-010-14/35/110/70/B5", catalog=servo).problems
    assert problem.message == "The pilot (110) must be less than the pcd (70)"


def test_the_motor_settles_the_free_figures(servo):
    motor = {"shaft_diameter": 14, "shaft_length": 35, "pilot_diameter": 50, "bolt_circle": 70}
    duty = {"torque": 20, "speed": 300, "motor": {"speed": 3000, **motor}}
    found = configurator.select({**duty, "require": {"series": ["SRV"]}}, catalog=servo)
    assert found.alternatives[0].code == "SRV080-010-14/35/50/70/B5"
    (problem,) = configurator.validate(
        "SRV080-010-14/30/50/70/B5", duty=duty, catalog=servo
    ).problems
    assert "length" in problem.fields
    shown = configurator.show("SRV080-010-14/35/50/70/B5", catalog=servo).figures
    assert {figure.name: figure.value for figure in shown}["max_shaft_length"] == 35


def test_a_range_is_shown_by_its_ends(gearcode, folder):
    _, printed, _ = gearcode("options", "SRV060 pilot=110", "--catalog", folder)
    assert "20 to 170 in steps of 0.5" in printed
    assert "111 to 340 in steps of 1" in printed
    assert "5 to 23.9 in steps of 0.1, 24.1 to 35 in steps of 0.1" in printed


def test_the_configure_page_asks_for_a_number(folder):
    with serving("--catalog", folder) as server:
        address = f"{server.address}/configure?series=SRV&length=&pilot="
        page, refusal = (
            httpx.get(address + n, timeout=60, trust_env=False) for n in ("110.0", "9")
        )
    assert re.search(r'type="number"[^>]*min="30" max="180" step="0.5" value="110"', page.text)
    assert "111 to 340 in steps of 1" in page.text
    assert page.text.count("<input") < 30
    assert "30 to 180 in steps of 0.5" in refusal.text


@pytest.mark.parametrize(
    ("a", "compare", "cause"),
    [
        ("range = [1]", "a < b", "line 5: `range` must be two numbers"),
        ("range = [-1, inf]", "a < b", "`range` must be two numbers"),
        ("range = [9, 1]", "a < b", "lowest value first"),
        ("range = [1, 9]\nstep = 0", "a < b", "line 6: `step` must be"),
        ("range = [1, 9]\nstep = 3", "a < b", "do not end at 9"),
        ("range = [1, 999999999]", "a < b", "at most 2,000 values"),
        ("range = [1, 1001]", "a < b", "at most 1,000,000 pairs"),
        ("range = [1, 9]\nvalues = [1]", "a < b", "takes no `values`"),
        ("values = [1]\nstep = 2", "a < b", "`step` needs a `range`"),
        ('values = ["X"]', "a < b", "`compare` needs numbers"),
        ('values = ["X"]\nfigure = "mass"', "a < b", "`figure` needs numbers"),
        ("range = [1, 9]", "a < c", "unknown field 'c'"),
        ("range = [1, 9]", "a < a", "two different fields"),
        ("range = [1, 9]", "a + 1 < b", "two different fields"),
    ],
)
def test_a_mistake_is_named(tmp_path, a, compare, cause):
    write_directory(tmp_path, PAIR.format(a=a, b="range = [1, 1000]", compare=compare))
    with pytest.raises(configurator.InputError, match=re.escape(cause)):
        configurator.options("AB", catalog=tmp_path)
