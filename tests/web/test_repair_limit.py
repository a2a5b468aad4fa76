"""Each way to send a list gives its verdicts when repairs run out of time."""

import pytest

from configurator import FileContent
from configurator.web import limits
from configurator.web.api.order_questions import ValidateQuestion
from configurator.web.pages.check.page import check_page
from configurator.web.pages.check.submission import Submission
from configurator.web.pages.quote.page import figures
from configurator.web.pages.quote.work import Item, Work
from configurator.web.server_data import ServerFiles, load_server_data

FAULTY = "SFK 50 A 31 71 B5 B3"
NOTE = "Repairs ran out of time"


@pytest.fixture(params=[True, False])
def late(request, monkeypatch):
    monkeypatch.setattr(limits, "REPAIR_SECONDS", 0 if request.param else 3600)
    return request.param


@pytest.fixture
def data():
    prices = FileContent("prices.csv", b"code,price\nSFK 50,100.00\n")
    return load_server_data(ServerFiles(prices=prices))


def test_the_api(late, data):
    checked = ValidateQuestion(codes=[FAULTY]).answer(data)
    verdict = checked.results[0].verdict
    assert (verdict.status, bool(verdict.suggestions)) == ("invalid", not late)
    assert any(NOTE in note for note in checked.notes) == late


def test_the_check_page(late, data):
    html = check_page(Submission(text=FAULTY), data).html
    assert (NOTE in html, "SFK 50 A 30 71 B5" in html) == (late, not late)


def test_the_quote_page(late, data):
    html = figures(Work(items=[Item(text=FAULTY)]), data).html
    assert (NOTE in html, "data-accept" in html) == (late, not late)
