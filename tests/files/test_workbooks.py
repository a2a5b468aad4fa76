"""What a person sees in a workbook, a web page or a text, and what is refused."""

import datetime
import io
import re
import zipfile

import pytest
import xlsxwriter
import xlwt

from configurator.errors import InputError, LimitError
from configurator.files.documents.formats import read_document
from configurator.files.sheets import Mark
from configurator.files.toml import parse_toml
from tests.files.books import workbook


def sheets(content, **limits):
    content = content.encode() if isinstance(content, str) else content
    return read_document(content, "f.xls", lambda rows: sum(map(len, rows)), **limits).sheets


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def rewritten(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped({n: change(p) if "worksheets/sheet" in n else p for n, p in parts.items()})


def xlsx(**options):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, options) as book:
        sheet, struck = book.add_worksheet("Order"), book.add_format({"font_strikeout": True})
        sheet.write(0, 0, "old", struck)
        sheet.write_rich_string(0, 1, struck, "2", " 4")
        sheet.write_formula(0, 2, "=NA()", None, "#N/A")
        sheet.set_row(1, None, None, {"hidden": True})
        sheet.write(1, 0, 0.15, book.add_format({"num_format": "0%"}))
        sheet.write(1, 1, 9.5, book.add_format({"num_format": "0.00 [$€-407]"}))
        sheet.write(1, 2, datetime.date(2026, 2, 1), book.add_format({"num_format": 14}))
        sheet.merge_range(2, 0, 3, 1, "both")
        sheet.write(3, 2, 7)
        sheet.set_column(2, 2, None, None, {"hidden": True})
        sheet.write_comment(3, 2, "ask")
        book.add_worksheet("Lists").hide()
    return content.getvalue()


def prefixed(xml):
    return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")


def xls():
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Order")
    sheet.write(0, 0, "old", xlwt.easyxf("font: struck_out on"))
    sheet.write_rich_text(0, 1, [("2", xlwt.easyfont("struck_out on")), (" 4", xlwt.Font())])
    sheet.row(0).set_cell_error(2, 0x2A)
    sheet.row(1).hidden = sheet.col(2).hidden = True
    sheet.write(1, 0, 0.15, xlwt.easyxf(num_format_str="0%"))
    sheet.write(1, 1, 9.5, xlwt.easyxf(num_format_str='0.00 "€"'))
    sheet.write(1, 2, datetime.date(2026, 2, 1), xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    sheet.write_merge(2, 3, 0, 1, "both")
    sheet.write(3, 2, 7)
    book.add_sheet("Lists").visibility = 1
    book.save(content)
    return content.getvalue()


SPACES = " ".join(
    f'xmlns:{name[:2]}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style")
)
ODS = f"""<of:document-content {SPACES}>
<st:style st:name="s"><st:text-properties st:text-line-through-style="solid"/></st:style>
<st:style st:name="h"><st:table-properties ta:display="false"/></st:style>
<ta:table ta:name="Order"><ta:table-column ta:number-columns-repeated="2"/>
<ta:table-column ta:visibility="collapse"/><ta:table-row>
<ta:table-cell ta:style-name="s" of:value-type="string"><te:p>old</te:p></ta:table-cell>
<ta:table-cell><te:p><te:span te:style-name="s">2</te:span><te:s/>4</te:p></ta:table-cell>
<ta:table-cell ta:formula="of:=NA()"><te:p>#N/A</te:p></ta:table-cell></ta:table-row>
<ta:table-row ta:visibility="filter"><ta:table-cell of:value-type="percentage" of:value="0.15"/>
<ta:table-cell of:value-type="currency" of:currency="EUR" of:value="9.5"/>
<ta:table-cell of:value-type="date" of:date-value="2026-02-01"/></ta:table-row><ta:table-row>
<ta:table-cell ta:number-rows-spanned="2" ta:number-columns-spanned="2"><te:p>both</te:p>
</ta:table-cell></ta:table-row><ta:table-row><ta:covered-table-cell ta:number-columns-repeated="2"/>
<ta:table-cell of:value-type="float" of:value="7"><te:p>7</te:p></ta:table-cell></ta:table-row>
<ta:table-row ta:number-rows-repeated="1048000"><ta:table-cell/></ta:table-row></ta:table>
<ta:table ta:name="Lists" ta:style-name="h"/></of:document-content>"""
SPREADSHEET_ML = """<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ID="s"><Font StrikeThrough="1"/></Style><Style ID="p"><NumberFormat Format="Percent"/>
</Style><Style ID="e"><NumberFormat Format="Euro Currency"/></Style></Styles>
<Worksheet Name="Order"><Table><Column Index="3" Hidden="1"/>
<Row><Cell StyleID="s"><Data Type="String">old</Data></Cell>
<Cell><Data Type="String"><S>2</S> 4</Data></Cell><Cell><Data Type="Error">#N/A</Data></Cell></Row>
<Row Hidden="1"><Cell StyleID="p"><Data Type="Number">0.15</Data></Cell>
<Cell StyleID="e"><Data Type="Number">9.5</Data></Cell>
<Cell><Data Type="DateTime">2026-02-01T00:00:00.000</Data></Cell></Row>
<Row><Cell MergeDown="1" MergeAcross="1"><Data Type="String">both</Data></Cell></Row>
<Row><Cell Index="3"><Data Type="Number">7</Data></Cell></Row></Table></Worksheet>
<Worksheet Name="Lists"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>
</Worksheet></Workbook>"""
BOOKS = {
    "xlsx": xlsx,
    "prefixed": lambda: rewritten(xlsx(), prefixed),
    "unaddressed": lambda: rewritten(xlsx(), lambda xml: re.sub(rb' r="[A-C]?[12]"', b"", xml)),
    "xls": xls,
    "ods": lambda: zipped({"content.xml": ODS}),
    "xml": lambda: SPREADSHEET_ML,
}


@pytest.mark.parametrize("kind", BOOKS)
def test_every_format_shows_the_same(kind):
    order, lists = sheets(BOOKS[kind]())
    assert (order.title, order.hidden, lists.title, lists.hidden) == ("Order", False, "Lists", True)
    assert order.rows == [
        ["old", "4", "#N/A"],
        ["15%", "9.5", "2026-02-01"],
        ["both", "", ""],
        ["both", "", "7"],
    ]
    assert order.marks == {
        0: {0: Mark.STRUCK, 1: Mark.PARTLY_STRUCK, 2: Mark.ERROR},
        1: {2: Mark.DATE},
        2: {1: Mark.SPANNED},
        3: {0: Mark.MERGED, 1: Mark.SPANNED},
    }
    assert (order.hidden_rows, order.hidden_columns) == ({1}, {2})
    assert order.units == {1: {0: "%", 1: "EUR"}}
    assert [order.is_number(1, column) for column in range(3)] == [False, True, False]


def test_a_number_past_the_last_date_stays_a_number_in_a_date_cell():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet().write(0, 0, 2_958_466, book.add_format({"num_format": "yyyy-mm-dd"}))
    assert sheets(content.getvalue())[0].rows == [["2958466"]]


def test_comments_and_formulas_that_were_never_calculated():
    assert sheets(xlsx())[0].comments == {3: {2: "ask"}}
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet().write_row(0, 0, [3, "=A1*2"])
    for saved in (
        content.getvalue(),
        rewritten(content.getvalue(), lambda x: x.replace(b"<v>0</v>", b"<v/>")),
    ):
        (sheet,) = sheets(saved)
        assert (sheet.rows, sheet.marks) == ([["3", ""]], {0: {1: Mark.NO_VALUE}})


def test_a_long_sheet_does_not_stop_the_others():
    content = workbook(Order=[["a"]], Lists=[[n] for n in range(900)]).content
    order, lists = sheets(content, max_rows=10)
    assert (order.rows, order.too_long, lists.too_long) == ([["a"]], False, True)
    assert lists.rows[:2] == [["0"], ["1"]] and len(lists.rows) < 900


def test_small_files_that_would_take_gigabytes_are_refused():
    far = b'<row r="4000">' + b"<c/>" * 16_000 + b"<c><v>1</v></c></row></sheetData>"
    with pytest.raises(LimitError, match="cells"):
        sheets(rewritten(workbook(A=[[1]]).content, lambda x: x.replace(b"</sheetData>", far)))
    with pytest.raises(LimitError, match="of text"):
        sheets(workbook(A=[["x" * 30_000] * 50]).content, max_bytes=1_000_000)
    with pytest.raises(LimitError, match="nested"):
        parse_toml(b"a." * 40_000 + b"a = 1", "duty.toml")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ('1;a;"\n2;b;"\n3;c;d', [["1", "a", '"'], ["2", "b", '"'], ["3", "c", "d"]]),
        ('1;";x\n2;b\n3;";y;z', [["1", '"', "x"], ["2", "b"], ["3", '"', "y", "z"]]),
        ('1;";";5\n2;a;b;6', [["1", '"', '"', "5"], ["2", "a", "b", "6"]]),
        ('1;"big;2\n2;pipe 1/2";3', [["1", '"big', "2"], ["2", 'pipe 1/2"', "3"]]),
        ('1;"two\nlines";2\n2;"a;b";3', [["1", "two\nlines", "2"], ["2", "a;b", "3"]]),
        (f'1;"{"x" * 200_000}"\n2;b', [["1", "x" * 200_000], ["2", "b"]]),
    ],
    ids=range(6),
)
def test_quotes_swallow_no_rows(text, rows):
    assert sheets(text)[0].rows == rows


def test_errors_in_text_and_a_pasted_mail():
    assert sheets("#;#12;#NV;#¡REF!")[0].marks == {0: {2: Mark.ERROR, 3: Mark.ERROR}}
    assert sheets("From: a\nSubject: b\n\nc")[0].rows == [["From: a"], ["Subject: b"], [], ["c"]]


def test_a_web_page():
    (page,) = sheets(
        """<html><style>.x {text-decoration: line-through}</style><p>Please  <b>send</b><br>these
        <table><tr><td rowspan=2>A<td><s>2</s> 4<tr><td class=x>5
        <tr style="display:none"><td>B<td>6</table><blockquote><p>old</blockquote>"""
    )
    assert page.rows == [
        ["Please send"],
        ["these"],
        ["A", "4"],
        ["A", "5"],
        ["B", "6"],
        [],
        ["> old"],
    ]
    assert page.marks == {2: {1: Mark.PARTLY_STRUCK}, 3: {0: Mark.MERGED, 1: Mark.STRUCK}}
    assert page.hidden_rows == {4}


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (b"\xff\xd8\xff\xe0", "photo"),
        (b"UNA:+.? 'UNB+UNOC:3+1", "EDIFACT"),
        (b"ISA*00*          *00*", "X12"),
        (b"{\\rtf1 a}", "RTF"),
        (zipped({"a.csv": "1"}), "ZIP"),
        (zipped({"content.xml": "", "META-INF/manifest.xml": "<encryption-data/>"}), "encrypted"),
        (xlsx()[:900], "damaged"),
        (xls()[:900], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_says_what_the_file_is(content, what):
    with pytest.raises(InputError, match=what):
        sheets(content)
