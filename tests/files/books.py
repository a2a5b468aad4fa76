"""Small files made in memory."""

import io

import xlsxwriter

import configurator


def text_file(text, encoding="utf-8"):
    return configurator.FileContent("list.csv", text.encode(encoding))


def workbook(**sheets):
    content = io.BytesIO()
    options = {"default_date_format": "yyyy-mm-dd", "strings_to_formulas": False}
    with xlsxwriter.Workbook(content, options) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return configurator.FileContent("list.xlsx", content.getvalue())
