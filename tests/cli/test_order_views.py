"""`validate` in the terminal: the account of an order, its answers, and codes without quotes."""

import shlex

import pytest

import configurator
from configurator import OrderEntry, OrderList, SetAside
from tests.reports.test_written_account import HIDDEN, PRICES, REP, WORM, two_sheets


@pytest.fixture
def prices(tmp_path):
    path = tmp_path / "prices.csv"
    path.write_bytes(PRICES.content)
    return path


@pytest.fixture
def check(gearcode, monkeypatch, prices):
    """Runs `validate --file` as if the file had been read as this order."""

    def run(order, *flags):
        monkeypatch.setattr(configurator, "read_order", lambda *_, **__: order)
        return gearcode("validate", "--file", "o.xlsx", "--prices", prices, *flags)

    return run


def test_questions_stand_above_a_total_that_is_not_final(check):
    run = check(two_sheets())
    assert run.status == 1
    assert f"B, row 2    valid        {WORM}\n" in run.out
    assert (
        "Set aside\n"
        "  Another article:\n"
        "    A, row 4 Hex bolt M8\n"
        "  No gearbox:\n"
        "    Terms    =Net 30\n"
        "\n"
        "1 question to answer\n"
        "  ? Row 3 is hidden. Is it ordered?\n"
        "    Add --take 3\n"
        "     or --skip 3\n"
        "\n"
        "2 lines: 2 valid.\n"
        "Partial total: 1,100.00 EUR\n"
        "Not final: 1 question is open.\n"
    ) in run.out


def test_a_long_list_of_other_articles_is_short_and_leaves_the_total_final(check):
    bolts = [SetAside(None, row, "Bolt", "another article") for row in [*range(2, 400), 402]]
    run = check(OrderList((OrderEntry(1, REP),), set_aside=tuple(bolts)))
    assert "and 396 more: rows 5-399, 402\n\nTotal: 400.00 EUR\n" in run.out
    assert (run.status, run.out.count("Bolt"), "final" in run.out) == (0, 3, False)


def test_json_and_csv_keep_the_account(check):
    run = check(two_sheets(), "--format", "json")
    assert (run.status, run.json["questions"][0]["answers"]) == (1, list(HIDDEN.answers))
    assert run.json["set_aside"][0] == {
        "sheet": "A",
        "row": 4,
        "text": "Hex bolt M8",
        "reason": "another article",
    }
    run = check(two_sheets(), "--format", "csv")
    assert [row.split(",")[-1] for row in run.out.splitlines()] == ["sheet", "A", "B"]
    assert all(words in run.err for words in ("Hex bolt M8", "--take 3", "Not final"))
    assert run.status == 1


def test_codes_beside_a_file_leave_its_questions_open(check):
    run = check(two_sheets(), REP, "--format", "json")
    assert (run.status, len(run.json["results"]), len(run.json["questions"])) == (1, 3, 1)


def test_answers_reach_the_reader_as_a_question_prints_them(gearcode, monkeypatch):
    answers = ["--take 3", "--take 'Order!4'", "--skip 5,6", "--quantity 3=5", f"--line '7={REP}'"]
    got = {}
    order = OrderList((OrderEntry(1, REP),))
    monkeypatch.setattr(configurator, "read_order", lambda _, **named: got.update(named) or order)
    gearcode("validate", "--file", "o.csv", *shlex.split(" ".join(answers)))
    assert got["answers"] == answers


@pytest.mark.parametrize(
    ("flags", "needed"), [("--skip 3", "--file"), ("--date 2030-01-01", "--prices")]
)
def test_an_answer_without_its_file_is_refused(gearcode, flags, needed):
    run = gearcode("validate", REP, *flags.split())
    assert (run.status, f"need {needed}" in run.err) == (2, True)


def test_a_price_column_answers_the_price_lists_question(gearcode, prices):
    prices.write_text("code,price A,price B\nREP 075,400,380")
    asked = gearcode("validate", REP, "--prices", prices)
    assert (asked.status, "--price-column" in asked.out) == (1, True)
    run = gearcode("validate", REP, "--prices", prices, "--price-column", "C", "--format", "json")
    assert (run.status, run.json["total"]) == (0, 380)


def test_a_line_and_its_suggestion_show_extras_and_motor(gearcode):
    additions = " + torque arm + motor 0.37 kW 4-pole"
    run = gearcode("validate", WORM + additions, WORM.replace(" P ", " A ") + additions)
    assert run.out.startswith(f"valid        {WORM}{additions}\n")
    assert f"Suggestion: {WORM}{additions}\n" in run.out


@pytest.mark.parametrize(
    ("typed", "inputs"),
    [
        (REP, [REP]),
        (f"2 x {WORM} with torque arm", [f"2 x {WORM} with torque arm"]),
        (f"{REP} {WORM}", [REP, WORM]),
        ("REP SFK", ["REP", "SFK"]),
        (f"{REP.replace(' ', '-')} bolt", [REP.replace(" ", "-"), "bolt"]),
        (f"'{REP}' nut bolt", [REP, "nut", "bolt"]),
    ],
)
def test_words_without_quotes_make_one_code(gearcode, typed, inputs):
    run = gearcode("validate", *shlex.split(typed), "--format", "json")
    assert [result["input"] for result in run.json["results"]] == inputs


def test_counts_between_codes_without_quotes_are_not_guessed(gearcode):
    run = gearcode("validate", *f"2 x {REP} 3 x {WORM}".split())
    assert (run.status, "put each in quotes" in run.err) == (2, True)


@pytest.mark.parametrize("typed", [f"2 x {REP}", f"'2 x {REP}'"])
def test_a_count_in_an_argument_is_its_quantity(gearcode, prices, typed):
    run = gearcode("validate", *shlex.split(typed), "--prices", prices)
    assert (run.status, "Price: 2 × 400.00 = 800.00 EUR" in run.out) == (0, True)


def test_a_printed_answer_makes_the_total_final(gearcode, prices, tmp_path):
    order = tmp_path / "order.csv"
    order.write_text(f"code,qty,status\n{REP},2,open\n{WORM},3,cancelled\n")
    command = ("validate", "--file", order, "--prices", prices, "--format", "json")
    (question,) = gearcode(*command).json["questions"]
    ready = [answer for answer in question["answers"] if "TEXT" not in answer]
    runs = [gearcode(*command, *shlex.split(answer)) for answer in ready]
    assert {(run.status, run.json["total"], run.json["partial"]) for run in runs} == {
        (0, 800, False),
        (0, 1100, False),
    }
