"""The reader never crashes, and never calls nonsense valid."""

import random
import re
from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st

import configurator
from tests.order_codes.samples import CATALOG, drawn

CODES = [code for name in CATALOG.names for code, _ in drawn(name, 6, seed=1)]
WORDS = sorted({word for code in CODES for word in code.split()})
MARKS = [*"?=/:.,-_()'\"\0\x01\t\n²½ßİ٣\ufffc\u0301", "..", "i=", "1/", "PAM", "ratio", "limiter="]


def digits(text):
    """Zeros may be padding, and a 1 may belong to `1/30`."""
    return Counter(re.findall("[2-9]", text))


def check(text):
    verdict = configurator.validate(text, suggest=False)
    assert verdict.input == text
    if verdict.status == "valid":
        assert configurator.validate(verdict.code).status == "valid"
        assert verdict.fields["series"] in re.sub(r"[\W_]", "", text.upper())
        # No figure of the text is lost without a word.
        assert not digits(text) - digits(verdict.code + " ".join(verdict.notes))
    else:
        assert verdict.problems or verdict.missing
    return verdict.status


@settings(max_examples=200)
@given(st.sampled_from(["", "REP ", "SFK 50 ", "4-MM "]), st.text(max_size=40))
def test_any_text(start, text):
    assert check(start + text) != "valid"


def test_heaps_of_real_words():
    chance = random.Random(1)
    for _ in range(700):
        words = [
            chance.choice(CATALOG.names),
            *chance.choices(WORDS + MARKS, k=chance.randint(1, 12)),
        ]
        check(chance.choice(["", " ", ",", "/"]).join(words))


def test_codes_with_slips():
    chance = random.Random(2)
    statuses = Counter()
    for code in CODES * 12:
        at = chance.randrange(len(code))
        slip = chance.choice(["", code[at] * 2, *chance.sample(MARKS, 2), *chance.sample(WORDS, 2)])
        statuses[check(code[:at] + slip + code[at + 1 :])] += 1
    assert statuses.keys() >= {"valid", "incomplete", "invalid"}


def test_a_foreign_word_anywhere_is_named():
    chance = random.Random(3)
    for code in CODES * 3:
        words, foreign = code.split(), "".join(chance.choices("JUWXYZ", k=chance.randint(3, 8)))
        place = chance.randint(0, len(words))
        outside = place in (0, len(words)) or (place == 1 and words[0] == "RALPE")
        words.insert(place, foreign)
        verdict = configurator.validate(" ".join(words), suggest=False)
        assert verdict.status == ("unconfirmed" if outside else "invalid")
        assert any(foreign in problem.message for problem in verdict.problems)


@pytest.mark.parametrize("unit", ["1", "1 ", "A", "? ", "B5", "1/1", "i=", "M ", "SFK", "5,", "x "])
def test_the_longest_and_most_ambiguous_texts_end(unit):
    assert check(("SCFK " + unit * 1000)[:1000]) != "valid"
