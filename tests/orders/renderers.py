"""One generated order as a file of each format."""

import csv
import html
import io
import textwrap
from decimal import Decimal
from email.message import EmailMessage
from functools import partial

from tests.files import outlook


def saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def number_or_text(cell):
    return float(cell) if isinstance(cell, Decimal) else cell


def as_csv(order, rng):
    separator = rng.choice(",;\t")
    point = "," if separator == ";" else "."
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(
        [str(cell).replace(".", point) if isinstance(cell, Decimal) else cell for cell in row.cells]
        for row in order.rows
    )
    return file.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))


def letter(order, lines):
    words = order.language
    text = [words.greeting, "", *order.above, words.request, "", *lines, ""]
    # What stands below a closing is a signature, so a further line goes above it.
    further = [line for line in order.below if line.startswith(words.also)]
    text += [*further, words.closing, *[line for line in order.below if line not in further]]
    if order.history:
        text += ["", words.wrote, *[f"> {line}" for line in order.history]]
    return "\n".join(text) + "\n"


def as_text(order, rng):
    return letter(order, order.typed).encode()


def as_xlsx(order, rng):
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for index, row in enumerate(order.rows):
            sheet.set_row(index, options={"hidden": row.hidden})
            sheet.write_row(
                index, 0, map(number_or_text, row.cells), struck if row.struck else None
            )
    return file.getvalue()


def as_xls(order, rng):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for index, row in enumerate(order.rows):
        sheet.row(index).hidden = row.hidden
        style = xlwt.easyxf("font: struck_out on" if row.struck else "")
        for column, cell in enumerate(row.cells):
            sheet.write(index, column, number_or_text(cell), style)
    return saved(book.save)


def as_ods(order, rng):
    from odf import opendocument, style, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    struck = style.Style(name="ce1", family="table-cell")
    struck.addElement(style.TextProperties(textlinethroughstyle="solid"))
    book.automaticstyles.addElement(struck)
    sheet = table.Table(name="Sheet1")
    for row in order.rows:
        line = table.TableRow(visibility="collapse" if row.hidden else "visible")
        for cell in row.cells:
            look = {"stylename": "ce1"} if row.struck else {}
            if isinstance(cell, str):
                box = table.TableCell(valuetype="string", **look)
            else:
                box = table.TableCell(valuetype="float", value=str(cell), **look)
            box.addElement(text.P(text=str(cell)))
            line.addElement(box)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    return saved(book.write)


def paragraphs(lines):
    return "".join(f"<p>{html.escape(line)}</p>" for line in lines)


def html_page(order, before="", after=""):
    rows = ""
    for row in order.table:
        cell = "<td><s>{}</s></td>" if row.struck else "<td>{}</td>"
        rows += '<tr style="display:none">' if row.hidden else "<tr>"
        rows += "".join(cell.format(html.escape(str(value))) for value in row.cells) + "</tr>"
    body = f"{paragraphs(order.above)}<table>{rows}</table>{paragraphs(order.below)}"
    return f'<html><head><meta charset="utf-8"></head><body>{before}{body}{after}</body></html>'


def as_html(order, rng):
    return html_page(order).encode()


def as_pdf(order, rng, ruled=False, paged=False, wrapped=False, beside="TOP"):
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

    font = rng.choice(["Helvetica", "Times-Roman", "Courier"])
    look = ParagraphStyle("text", fontName=font, fontSize=9)
    style = [("FONT", (0, 0), (-1, -1), font, 9), ("VALIGN", (0, 0), (-1, -1), beside)]
    style += [("GRID", (0, 0), (-1, -1), 0.5, "black")] * ruled
    widths = [90] * len(order.table[0].cells)
    widths[order.article_column] = 130 if wrapped else 220
    alignment = rng.choice(["LEFT", "RIGHT", "CENTER"])
    for column in set(range(len(widths))) - {order.article_column}:
        style.append(("ALIGN", (column, 0), (column, -1), alignment))

    def cells(row):
        texts = [textwrap.fill(str(cell), 20 if wrapped else 99) for cell in row.cells]
        if row.struck:
            return [Paragraph(f"<strike>{html.escape(text)}</strike>", look) for text in texts]
        return texts

    rows = [cells(row) for row in order.table]
    story = [*(Paragraph(line, look) for line in order.above), Spacer(1, 20)]
    story.append(Table(rows[:2] if paged else rows, widths, style=style))
    if paged:
        story += [PageBreak(), Table(rows[: rng.randint(0, 1)] + rows[2:], widths, style=style)]
    story += [Spacer(1, 20), *(Paragraph(line, look) for line in order.below)]

    def number_page(canvas, document):
        if paged:
            canvas.drawCentredString(300, 30, f"Page {document.page} of 2")

    return saved(lambda file: SimpleDocTemplate(file).build(story, number_page, number_page))


def as_docx(order, rng):
    import docx

    document = docx.Document()
    for line in order.above:
        document.add_paragraph(line)
    table = document.add_table(0, len(order.table[0].cells))
    for row in order.table:
        for box, cell in zip(table.add_row().cells, row.cells, strict=True):
            font = box.paragraphs[0].add_run(str(cell)).font
            font.strike, font.hidden = row.struck, row.hidden
    for line in order.below:
        document.add_paragraph(line)
    return saved(document.save)


def mail_parts(order, rng, holder):
    """The plain text, the HTML and the attachments of a mail with the order in `holder`."""
    words = order.language
    if holder == "text":
        return letter(order, order.typed), None, []
    if holder == "html":
        after = paragraphs([words.closing])
        if order.history:
            after += f"<p>{words.wrote}</p><blockquote>{paragraphs(order.history)}</blockquote>"
        page = html_page(order, paragraphs([words.greeting, words.request]), after)
        return letter(order, order.typed), page, []
    name, render = rng.choice([("order.xlsx", as_xlsx), ("order.pdf", as_pdf)])
    return f"{words.greeting}\n\n{words.closing}\n", None, [(name, render(order, rng))]


def as_eml(order, rng, holder):
    text, page, attachments = mail_parts(order, rng, holder)
    mail = EmailMessage()
    mail["From"], mail["To"] = "purchasing@example.com", "sales@example.com"
    mail["Subject"] = f"{order.language.title} 88"
    mail.set_content(text, cte=rng.choice(["quoted-printable", "base64", "8bit"]))
    if page:
        mail.add_alternative(page, subtype="html")
    for name, content in attachments:
        mail.add_attachment(content, "application", "octet-stream", filename=name)
    return mail.as_bytes()


def as_msg(order, rng, holder):
    text, page, attachments = mail_parts(order, rng, holder)
    subject = f"{order.language.title} 88"
    return outlook.compound_file(outlook.mail(subject, text, attachments, html=page))


MARKS = ("hidden", "struck")
# By file name: the renderer, and the habits that only some formats can show.
FORMATS = {
    "table.csv": (as_csv, ()),
    "letter.txt": (as_text, ("history",)),
    "book.xlsx": (as_xlsx, MARKS),
    "book.xls": (as_xls, MARKS),
    "book.ods": (as_ods, MARKS),
    "page.xls": (as_html, MARKS),
    "unruled.pdf": (as_pdf, ("struck",)),
    "ruled.pdf": (partial(as_pdf, ruled=True), ("struck",)),
    "paged.pdf": (partial(as_pdf, paged=True), ("struck",)),
    "wrapped.pdf": (partial(as_pdf, wrapped=True), ("struck",)),
    "bottom.pdf": (partial(as_pdf, wrapped=True, beside="BOTTOM"), ("struck",)),
    "ruled-paged-wrapped.pdf": (partial(as_pdf, ruled=True, paged=True, wrapped=True), ("struck",)),
    "letter.docx": (as_docx, MARKS),
    "text.eml": (partial(as_eml, holder="text"), ("history",)),
    "html.eml": (partial(as_eml, holder="html"), (*MARKS, "history")),
    "attached.eml": (partial(as_eml, holder="attachment"), ("struck",)),
    "text.msg": (partial(as_msg, holder="text"), ("history",)),
    "html.msg": (partial(as_msg, holder="html"), (*MARKS, "history")),
    "attached.msg": (partial(as_msg, holder="attachment"), ("struck",)),
}
