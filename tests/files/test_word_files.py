import io
import zipfile

import docx
import pytest

from configurator.errors import InputError, LimitError
from configurator.files.documents.word_files import read_docx
from configurator.files.sheets import Mark
from tests.orders.renderers import saved


def read(content, max_bytes=10**7):
    return read_docx(content, "o.docx", 1000, max_bytes)


def with_body(xml):
    file = io.BytesIO()
    namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        body = f'<document xmlns="{namespace}"><body>{xml}</body></document>'
        archive.writestr("word/document.xml", body)
    return file.getvalue()


def test_headers_paragraphs_tables_and_footers_come_in_order():
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Order 7"
    document.sections[0].footer.paragraphs[0].text = "Bank"
    document.add_paragraph("SFK 50", style="List Number")
    table = document.add_table(2, 3)
    table.cell(0, 0).merge(table.cell(1, 0)).text = "BFK 63"
    table.cell(0, 1).merge(table.cell(0, 2)).text = "2"
    table.cell(1, 2).text = "3"
    document.add_paragraph("4\t\tREP 075\nRegards")
    sheet = read(saved(document.save)).sheets[0]
    assert sheet.rows == [
        *(["Order 7"], ["SFK 50"], ["BFK 63", "2", ""], ["BFK 63", "", "3"]),
        *(["4", "REP 075"], ["Regards"], ["Bank"]),
    ]
    assert sheet.marks == {2: {2: Mark.SPANNED}, 3: {0: Mark.MERGED}}


def test_struck_hidden_and_commented_text():
    document = docx.Document()
    document.styles["Quote"].font.strike = True
    document.add_paragraph("gone", style="Quote")
    document.add_paragraph().add_run("unseen").font.hidden = True
    document.add_paragraph("SFK 50").add_run(" LD").font.hidden = True
    document.add_comment(document.add_paragraph("BFK 63").runs, "make it 3")
    sheet = read(saved(document.save)).sheets[0]
    assert sheet.rows == [["gone"], ["unseen"], ["SFK 50"], ["BFK 63"]]
    assert sheet.marks == {0: {0: Mark.STRUCK}}
    assert sheet.hidden_rows == {1}
    assert sheet.comments == {2: {0: "hidden text: LD"}, 3: {0: "make it 3"}}


def test_tracked_changes_and_text_boxes():
    box = "<txbxContent><p><r><t>boxed</t></r></p></txbxContent>"
    sheet = read(
        with_body(
            "<p><del><r><delText>2</delText></r></del><ins><r><t>5</t></r></ins></p>"
            "<tbl><tr><trPr><del/></trPr><tc><p><r><t>SFK</t></r></p></tc></tr></tbl>"
            f"<p><r><t>see</t><Choice>{box}</Choice><Fallback>{box}</Fallback></r></p>"
        )
    ).sheets[0]
    assert sheet.rows == [["5"], ["SFK"], ["see"], ["boxed"]]
    assert sheet.marks == {0: {0: Mark.PARTLY_STRUCK}, 1: {0: Mark.STRUCK}}


def test_an_embedded_workbook_is_unread():
    document = read(with_body("<p><r><t>see</t><object><OLEObject/></object></r></p>"))
    assert [part for part, _ in document.unread] == ["an embedded file"]


def test_refusals_say_why():
    with pytest.raises(LimitError, match="once unpacked"):
        read(with_body("<p/>" * 50_000), max_bytes=100_000)
    for content in (with_body("<p>"), with_body("<p/>")[:-30]):
        with pytest.raises(InputError, match="damaged"):
            read(content)
