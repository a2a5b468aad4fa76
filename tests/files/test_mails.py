from email.message import EmailMessage

import compressed_rtf
import pytest
from PIL import Image

from configurator.errors import InputError, LimitError
from configurator.files.documents.mails import read_eml, read_msg
from configurator.files.sheets import Document, Mark, Sheet
from tests.files import outlook
from tests.orders.renderers import saved


def attachment(content, name):
    if name.endswith(".xlsx"):
        return Document([Sheet(name, [[title]], title=title) for title in ("A", "B")])
    if name.endswith(".csv"):
        return Document([Sheet(name, [[content.decode()]])])
    raise InputError(f"{name}: not a text file")


def message(text="2 x SFK 50", **options):
    mail = EmailMessage()
    mail["Subject"] = "Größe 50"
    mail.set_content(text, **options)
    return mail


def eml(mail):
    return read_eml(bytes(mail), "o.eml", 1000, 10**7, attachment)


def msg(content):
    return read_msg(content, "o.msg", 1000, 10**7, attachment)


def test_flowed_text_is_joined_within_each_level_of_quoting():
    text = "2 x SFK 50 \nA 30\n> 3 x BFK \n> 63 \nend\n-- \nBuyer"
    body = eml(message(text, params={"format": "flowed"})).sheets[0]
    lines = ["Subject: Größe 50", "2 x SFK 50 A 30", "> 3 x BFK 63 ", "end", "-- ", "Buyer"]
    assert (body.title, body.flowing, body.rows) == (None, True, [[line] for line in lines])


def test_html_is_preferred_only_where_it_shows_more():
    plain, struck = message(), message()
    plain.add_alternative("<p>two SFK 50</p>", subtype="html")
    struck.add_alternative("<p><s>2 x SFK 50</s></p>", subtype="html")
    assert eml(plain).sheets[0].rows[1:] == [["2 x SFK 50"]]
    body = eml(struck).sheets[0]
    assert body.marks == {body.rows.index(["2 x SFK 50"]): {0: Mark.STRUCK}}


def test_attachments_are_read_passed_over_or_reported():
    mail = message()
    for name in ("a.csv", "a.csv", "b.xlsx", "c.dwg", "card.vcf", "smime.p7s"):
        mail.add_attachment(b"x", "application", "octet-stream", filename=name)
    for name, size in (("logo.png", (200, 60)), ("screen.png", (900, 400))):
        picture = saved(lambda file, size=size: Image.new("L", size).save(file, "PNG"))
        mail.add_attachment(picture, "image", "png", filename=name, disposition="inline")
    mail.add_attachment(message("3 x BFK 63"))
    document = eml(mail)
    titles = [None, "a.csv", "a.csv (2)", "b.xlsx: A", "b.xlsx: B", "attached mail"]
    assert [sheet.title for sheet in document.sheets] == titles
    assert document.sheets[-1].rows[1] == ["3 x BFK 63"]
    assert document.unread == [("c.dwg", "not a text file"), ("screen.png", "not a text file")]


def test_a_mail_that_is_cut_short_says_so():
    mail = message()
    mail.add_attachment(b"x" * 900, "text", "csv", filename="a.csv")
    assert "cut short" in eml(bytes(mail)[:-300]).unread[0][1]


def test_an_outlook_mail_with_a_file_and_a_mail_attached():
    inner = outlook.mail("Old", "3 x BFK 63", header=24)
    tree = outlook.mail("Größe 50", "2 x SFK 50\r\nRegards", [("a.csv", b"x"), ("Old", inner)])
    assert [(sheet.title, sheet.rows) for sheet in msg(outlook.compound_file(tree)).sheets] == [
        (None, [["Subject: Größe 50"], ["2 x SFK 50"], ["Regards"]]),
        ("a.csv", [["x"]]),
        ("Old", [["Subject: Old"], ["3 x BFK 63"]]),
    ]


@pytest.mark.parametrize(("word", "reported"), [(rb"\strike", 1), (rb"\strike0", 0)])
def test_strike_through_in_rich_text_is_reported(word, reported):
    rtf = compressed_rtf.compress(rb"{\rtf1 %s 2 x SFK 50}" % word)
    content = outlook.compound_file(outlook.mail("Order", "2 x SFK 50", rtf=rtf))
    assert len(msg(content).unread) == reported


def test_refusals_say_why():
    with pytest.raises(InputError, match="encrypted"):
        eml(b"Subject: x\nContent-Type: application/pkcs7-mime\n\nAAAA")
    with pytest.raises(InputError, match="encrypted"):
        msg(outlook.compound_file(outlook.mail("x", "y", kind="IPM.Note.SMIME")))
    with pytest.raises(InputError, match="damaged"):
        msg(outlook.compound_file(outlook.mail("x", "y"))[:900])
    with pytest.raises(LimitError, match="10 levels"):
        eml(b"Content-Type: message/rfc822\n\n" * 12 + b"Subject: x\n\ny")
