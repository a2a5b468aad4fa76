"""Customers' orders, and their prices in examples/prices.csv."""

import io
from email.message import EmailMessage

import xlsxwriter

SFK_40 = "SFK 40 A 30 63 B5 H18 B3"  # 84
SFK_50 = "SFK 50 A 30 71 B5 H24 B3"  # 118
SFK_63 = "SFK 63 A 40 71 B5 H25 B3"  # 176
HEADER = ("Description", "Quantity")
ROWS = [HEADER, (SFK_50, 2), (SFK_63, 3), (SFK_40, 1), ("Hex bolt M8x20", 40)]


def workbook(sheets=None, hidden=(3,)):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        for title, rows in (sheets or {"Order": ROWS}).items():
            sheet = book.add_worksheet(title)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
            for row in hidden:
                sheet.set_row(row - 1, options={"hidden": True})
    return stream.getvalue()


def mail():
    message = EmailMessage()
    message["From"], message["To"] = "buyer@example.com", "sales@example.com"
    message["Subject"] = "Order"
    message.set_content(
        f"Hello,\n\n2 x {SFK_50}\n\nBest regards\n\n"
        f"On 3 May 2026, sales@example.com wrote:\n> 7 x {SFK_63}\n"
    )
    return message.as_bytes()
