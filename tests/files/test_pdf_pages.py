import io
import random

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName
from reportlab.pdfgen.canvas import Canvas

from configurator.errors import InputError, LimitError
from configurator.files.documents.pdf_pages import read_pdf
from configurator.files.sheets import Mark
from tests.orders.generated_orders import generate
from tests.orders.renderers import FORMATS

ROWS = [["Pos", "Article", "Qty"], ["1", "SFK 50 A 30", "2"], ["2", "BFK 63 A 40", "12"]]


def pdf(*pages, **options):
    file = io.BytesIO()
    canvas = Canvas(file, **options)
    for draw in pages:
        canvas.setFont("Helvetica", 10)
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def table(canvas, rows=ROWS, top=500, lefts=(50, 100, 300, 380)):
    for index, row in enumerate(rows):
        for left, text in zip(lefts, row, strict=False):
            canvas.drawString(left, top - 14 * index, text)


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (8, 8))), 0, 0, 595, 842)


def read(content, max_bytes=10**7):
    return read_pdf(content, "o.pdf", 1000, max_bytes)


def sheet_of(*pages):
    return read(pdf(*pages)).sheets[0]


@pytest.mark.parametrize("name", [n for n in FORMATS if n.endswith(".pdf") and n != "bottom.pdf"])
def test_generated_tables_keep_their_columns(name):
    for seed in range(15):
        order = generate(seed, ["struck"])
        sheet = read(FORMATS[name][0](order, random.Random(seed))).sheets[0]
        found, struck = [], []
        for index, row in enumerate(sheet.rows):
            if len(row) == 1 or (found and row == found[0]):
                continue
            if sum(map(bool, row)) == 1:
                found[-1][order.article_column] += " " + row[order.article_column]
            else:
                found.append([cell.replace("\n", " ") for cell in row])
                struck.append(set(sheet.marks.get(index, {}).values()) == {Mark.STRUCK})
        assert found == [list(map(str, row.cells)) for row in order.table], seed
        assert struck == [row.struck for row in order.table], seed


def test_a_letterhead_does_not_shift_the_columns_of_a_later_page():
    def page(rows):
        def draw(canvas):
            table(
                canvas, [["Buyer Ltd", "Purchase order"], ["Mill Road 1", "No. 4"]], 700, (50, 420)
            )
            table(canvas, rows)

        return draw

    rows = sheet_of(page(ROWS), page([["", "REP 075", "4"], ["4", "SFK 40"]])).rows
    assert rows[2:5] == ROWS
    assert rows[-2:] == [["", "REP 075", "4"], ["4", "SFK 40", ""]]


def test_figures_set_right_go_under_a_heading_set_left():
    def draw(canvas):
        table(canvas, [["Pos", "Article", "Qty", "Price"], ["1", "SFK 50"], ["2", "BFK 63"]])
        for y, count, price in ((486, "2", "9.50"), (472, "12", "7.00")):
            canvas.drawRightString(372, y, count)
            canvas.drawRightString(480, y, price)

    assert sheet_of(draw).rows[1:] == [["1", "SFK 50", "2", "9.50"], ["2", "BFK 63", "12", "7.00"]]


def test_a_form_without_rules_between_its_items_keeps_them_apart():
    def draw(canvas):
        table(canvas, [*ROWS[:2], ["", "71 B5"], ROWS[2]])
        canvas.grid([45, 95, 295, 350], [511, 496, 300])

    assert sheet_of(draw).rows == [*ROWS[:2], ["", "71 B5", ""], ROWS[2]]


def test_a_listing_in_a_fixed_font_is_a_table():
    def draw(canvas):
        canvas.setFont("Courier", 10)
        table(canvas, [[f"{a:<5}{b:<13}{c:>3}"] for a, b, c in ROWS])

    assert sheet_of(draw).rows == ROWS


def test_a_wrapped_sentence_is_one_paragraph():
    first = (
        "We thank you for your offer of last week and, on the terms agreed there, would now like"
    )
    first += " to order 2 x SFK 50 A 30"
    rows = sheet_of(lambda canvas: table(canvas, [[first], ["71 B5."], ["Regards"]])).rows
    assert rows == [[f"{first} 71 B5."], ["Regards"]]


@pytest.mark.parametrize("drawn", [0, 90, 180, 270])
@pytest.mark.parametrize("shown", [0, 90, 180, 270])
def test_rotated_pages_with_their_annotations(drawn, shown):
    def draw(canvas):
        canvas.setPageSize((800, 800))
        canvas.setPageRotation(shown)
        canvas.translate(400, 400)
        canvas.rotate(drawn)
        canvas.translate(-400, -400)
        table(canvas)
        canvas.line(45, 475, 320, 475)
        canvas.textAnnotation("make it 3", Rect=(300, 484, 312, 494), relative=1)

    sheet = sheet_of(draw)
    assert sheet.rows == ROWS
    assert sheet.marks == {2: dict.fromkeys(range(3), Mark.STRUCK)}
    assert sheet.comments == {1: {2: "make it 3"}}


def test_a_struck_digit_an_underline_and_a_stamp():
    def draw(canvas):
        table(canvas)
        canvas.line(100, 484.5, 160, 484.5)
        box = PDFArray([300, 470, 305, 480])
        canvas._addAnnotation(PDFDictionary({"Subtype": PDFName("StrikeOut"), "Rect": box}))
        canvas.rotate(30)
        canvas.drawString(400, 300, "CANCELLED")

    sheet = sheet_of(draw)
    assert sheet.rows == [*ROWS[:2], ["2", "BFK 63 A 40", "2"], ["CANCELLED"]]
    assert sheet.marks == {2: {2: Mark.PARTLY_STRUCK}}


def test_a_filled_form_field_is_a_cell():
    def draw(canvas):
        table(canvas, [ROWS[0], ["1", "SFK 50"]])
        canvas.acroForm.textfield(value="7", x=298, y=483, width=40, height=12)

    assert sheet_of(draw).rows[1] == ["1", "SFK 50", "7"]


def test_a_scanned_page_among_others_is_unread():
    document = read(pdf(table, scan, lambda canvas: None))
    assert document.sheets[0].rows == ROWS
    assert [part for part, _ in document.unread] == ["page 2"]


def test_refusals_say_why():
    whole = pdf(table)
    for content, cause in [
        (pdf(scan), "no text.*scan"),
        (pdf(table, encrypt="secret"), "encrypted"),
        (whole[:-200], "damaged"),
        (b"%PDF-1.4\n%%EOF", "damaged"),
    ]:
        with pytest.raises(InputError, match=f"o.pdf: .*{cause}"):
            read(content)


def test_a_pdf_that_only_forbids_editing_is_read():
    from reportlab.lib.pdfencrypt import StandardEncryption

    content = pdf(table, encrypt=StandardEncryption("", "owner", canModify=0))
    assert read(content).sheets[0].rows == ROWS


def test_limits():
    with pytest.raises(LimitError, match="200 pages"):
        read(pdf(*[table] * 201))
    with pytest.raises(LimitError, match="once unpacked"):
        read(pdf(lambda canvas: canvas.addLiteral(" " * 200_000)), max_bytes=100_000)
