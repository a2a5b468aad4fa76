import configurator
from configurator.validation import recent

WRONG = "REP 075 2 C 21 AU16 FLT AE12 P03 B5"


def test_only_the_newest_entries_are_kept(monkeypatch):
    monkeypatch.setattr(recent, "MOST_REMEMBERED", 2)
    known = recent.Recent()
    for number, key in enumerate("abc"):
        known[key] = number
    assert known == {"b": 1, "c": 2}


def test_a_doubtful_line_and_a_plain_one_with_its_values_do_not_share_repairs():
    doubtful = WRONG.replace("FLT", "FLT 7777")
    for first, second in (
        configurator.validate([WRONG, doubtful]),
        configurator.validate([doubtful, WRONG])[::-1],
    ):
        assert first.fields == second.fields
        assert first.suggestions[0].code == WRONG.replace("21", "20")
        assert not second.suggestions
