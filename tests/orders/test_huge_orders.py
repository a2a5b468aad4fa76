"""A row that is far too large spoils no other, and the work grows no faster than the file."""

import csv

import pytest

import configurator
from configurator.orders.reading import sheet_reader

CODE = "REP 075 2 C 20 AU16 FLT AE12 P03 B5"
HUGE = {"word": "x" * 200_000, "lines": '"' + "some words\n" * 20_000 + '"'}
each_huge_cell = pytest.mark.parametrize("kind", HUGE)


def read(text, name="order.csv", **options):
    return configurator.read_order(configurator.FileContent(name, text.encode()), **options)


def around(row, **options):
    checked = configurator.check_order(
        read(f"code,qty,note\n{CODE},1,\n{row}\n{CODE},3,\n", **options)
    )
    lines = [(line.row, line.verdict.status, line.quantity) for line in checked.results]
    assert (lines[0], lines[-1]) == ((2, "valid", 1), (4, "valid", 3))
    return lines[1:-1], [question.rows for question in checked.questions]


@each_huge_cell
def test_a_huge_code_is_one_invalid_line(kind):
    assert around(f"{HUGE[kind]},2,") == ([(3, "invalid", 2)], [])


@each_huge_cell
def test_a_huge_note_is_asked_about(kind):
    row = f"{CODE},2,{HUGE[kind]}"
    lines, asked = around(row)
    assert (lines, set(asked)) == ([(3, "valid", 2)], {(3,)})
    assert around(row, answers=["--take 3"]) == ([(3, "valid", 2)], [])


def test_a_row_of_countless_cells_is_asked_about():
    assert around("1," * 100_000) == ([], [(3,)])


def test_a_huge_paragraph_of_a_mail_is_asked_about():
    order = read(f"Hello,\n2x {CODE}\n{HUGE['word']} cancel it\n3x {CODE}\n", "mail.txt")
    assert [entry.quantity for entry in order.entries] == [2, 3]
    assert [question.rows for question in order.questions] == [(3,)]


def test_a_line_does_not_grow_with_every_row_under_it(monkeypatch):
    lengths = []
    monkeypatch.setattr(sheet_reader, "continued", lambda _, text, more: lengths.append(len(text)))
    order = read(f"pos,description,qty\n1,{CODE},2\n" + ",with one more thing,\n" * 500)
    assert 0 < max(lengths) <= 300
    assert order.questions[-1].rows[-1] == 502


def test_quotes_that_never_close_are_not_followed_from_every_line(monkeypatch):
    from configurator.files.text_tables import text_sheet

    count, reader = 0, csv.reader

    def counted(lines):
        nonlocal count
        for line in lines:
            count += 1
            yield line

    monkeypatch.setattr(csv, "reader", lambda lines, **options: reader(counted(lines), **options))
    text = "sep=,\n" + f'{"x" * 100}","y\n' * 5_000
    assert len(text_sheet(text, "a.csv", len, 10_000).rows) == 5_001
    assert count < 50 * 5_000
