"""The most natural ways to read a text as a code of one series.

Each piece of the text is given to a field, and each liberty taken has a cost. A shortest-path
search finds the readings of least cost; where several tie, all are returned.
"""

import heapq
import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import count, product
from typing import NamedTuple

from configurator.model.template import OPEN
from configurator.notation.scanning import BLANK, DECIMAL, GAP, Scan
from configurator.notation.vocabulary import (
    NUMBER,
    VALUE_KINDS,
    Kind,
    Term,
    Vocabulary,
    shape,
    stem,
)

_LEFT_EMPTY = 5  # `limiter=` with nothing behind it
_SKIP = 10  # a value for a field further on
_SPLIT = 10  # a cut inside a run of letters or of digits
_BACK = 20  # a value for an earlier field
_REPEAT = 30
_STRAY = 60  # looks like a value of the field, and is none
# Dearer than a stray value: a wrong ratio must not be taken for a misplaced motor frame.
_MISPLACED_NUMBER = 70
_CONTRADICTION = 90
_UNKNOWN = 100
_UNKNOWN_CHARACTER = 5

# Readings carried on from each position; this bounds the work on any text.
_BEAM = 24
_STRAY_VALUE = re.compile(r"[^\W\d]+ ?[0-9]+(?:\.[0-9]+)?[^\W\d]*|[0-9]+(?:\.[0-9]+)?|[^\W\d]+")
_SHORT_STRAY = re.compile(r"[^\W\d]+[0-9]+(?:\.[0-9]+)?|[0-9]+ [0-9]+")
_REST_OF_NAME = re.compile(r"(?:_[A-Za-z]+){1,3}=")
_WORD = re.compile(r"[^ ]+")


class Role(Enum):
    VALUE = auto()
    MISPLACED = auto()  # a bare number out of order
    STRAY = auto()
    OPEN = auto()
    PASSED = auto()  # an optional field that the code steps over
    TWICE = auto()
    UNKNOWN = auto()


class Piece(NamedTuple):
    role: Role
    field: int
    value: str
    start: int
    end: int


class _State(NamedTuple):
    position: int
    cursor: int  # the field that was read last
    taken: int  # a bit for each field that has been read
    named: bool
    label: int  # the field that has just been announced, or -1
    glued: bool  # the last piece ended inside a run of letters or digits
    pieces: tuple[Piece, ...]


class Lattice:
    def __init__(self, vocabulary: Vocabulary, scanned: Scan) -> None:
        self._vocabulary = vocabulary
        self._fields = vocabulary.fields
        self._scanned = scanned
        self._text = scanned.text
        self._folded = scanned.text.replace("O", "0")
        self._terms: dict[int, list[tuple[int, Term]]] = {}
        identifier = vocabulary.series.heading.identified_by
        names = list(vocabulary.series.fields)
        self._identifier = names.index(identifier) if identifier else None
        bits = [(1 << index, field) for index, field in enumerate(self._fields)]
        self._optional = sum(bit for bit, field in bits if field.optional)
        self._implied = sum(bit for bit, f in bits if f.standard or len(f.values) == 1)

    def best(self, *, need_name: bool, ceiling: float) -> tuple[float, list[tuple[Piece, ...]]]:
        """The least cost that does not exceed `ceiling`, and the readings that have it."""
        order = count()
        queue = [(0, 0, _State(0, -1, 0, False, -1, False, ()))]
        visits: dict[tuple[int, bool], int] = {}
        seen, found = set(), []
        while queue and queue[0][0] <= ceiling:
            cost, _, state = heapq.heappop(queue)
            place = (state.position, state.named)
            if state in seen or visits.get(place, 0) >= _BEAM:
                continue
            seen.add(state)
            visits[place] = visits.get(place, 0) + 1
            if state.position < len(self._text) or state.label >= 0:
                for step, following in self._steps(state):
                    heapq.heappush(queue, (cost + step, next(order), following))
            elif state.named or not need_name:
                ceiling = cost
                found.append(state.pieces)
        return ceiling, found

    def _steps(self, state: _State) -> Iterator[tuple[int, _State]]:
        start = state.position
        if start not in self._terms:
            self._terms[start] = list(self._vocabulary.terms_at(self._scanned, self._folded, start))
        if state.label >= 0:
            yield from self._after_label(state)
            return
        for end, term in self._terms[start]:
            if term.kind is Kind.WORD:
                yield from self._move(state, end, 0)
            elif term.kind is Kind.NAME and state.cursor < 0:
                yield from self._move(state._replace(named=True), end, 0)
            elif term.kind is Kind.LABEL:
                yield from self._move(state._replace(label=term.field), end, 0)
            elif term.kind is Kind.FORM and not state.glued:
                yield from self._announced(
                    state, Piece(Role.VALUE, term.field, term.value, start, end)
                )
            elif term.kind is Kind.VALUE:
                yield from self._placed(
                    state, Piece(Role.VALUE, term.field, term.value, start, end)
                )
            elif term.kind is Kind.BLANK:
                yield from self._placed(state, Piece(Role.OPEN, term.field, "", start, end))
        if self._text[start] in (OPEN, BLANK):
            yield from self._skipped(state)
        if not state.glued:
            yield from self._strays(state)
            yield from self._unknown(state)

    def _after_label(self, state: _State) -> Iterator[tuple[int, _State]]:
        start, field = state.position, state.label
        state = state._replace(label=-1)
        for end, term in self._terms[start]:
            if term.field == field and term.kind in VALUE_KINDS:
                yield from self._announced(state, Piece(Role.VALUE, field, term.value, start, end))
        if self._text[start : start + 1] in (OPEN, BLANK):
            yield from self._announced(state, Piece(Role.OPEN, field, "", start, start + 1))
        equals = "=" in self._scanned.gaps.get(start - 1, "") + self._last_gap(start)
        if equals and self._fields[field].optional and not state.taken >> field & 1:
            pieces = (*state.pieces, Piece(Role.VALUE, field, "", start, start))
            yield _LEFT_EMPTY, state._replace(taken=state.taken | 1 << field, pieces=pieces)
        word = (_WORD if equals else NUMBER).match(self._text, start)
        if word and not state.glued:
            for value, end in self._stray_values(field, word[0], word.end()):
                for cost, after in self._announced(
                    state, Piece(Role.STRAY, field, value, start, end)
                ):
                    yield cost + _STRAY, after

    def _last_gap(self, start: int) -> str:
        """The separators behind the text, which are not part of it."""
        return self._scanned.gaps.get(start, "") if start == len(self._text) else ""

    def _stray_values(self, field: int, word: str, end: int) -> Iterator[tuple[str, int]]:
        """The word as the field's value, alone or in one of the field's forms (`1/75`)."""
        start = end - len(word)
        following = NUMBER.match(self._text, end + 1)
        gap = self._scanned.gaps.get(end, "")
        for form, mark in product(self._fields[field].forms, set(":/") & set(gap)):
            if following and form in (f"{{}}{mark}{following[0]}", f"{word}{mark}{{}}"):
                yield (word if form.startswith("{}") else following[0]), following.end()
                return
        yield self._scanned.typed(start, end).upper().replace(",", "."), end

    def _announced(self, state: _State, piece: Piece) -> Iterator[tuple[int, _State]]:
        """A piece that says which field it is for, so that its place does not matter."""
        if state.taken >> piece.field & 1:
            yield from self._again(state, piece)
            return
        in_order = piece.field > state.cursor and not self._between(state, piece.field) & ~(
            self._optional | self._implied
        )
        cursor = piece.field if in_order and state.named else state.cursor
        yield from self._move(self._with(state, piece, cursor), piece.end, 0)

    def _placed(self, state: _State, piece: Piece) -> Iterator[tuple[int, _State]]:
        """A piece whose place in the text counts."""
        field = piece.field
        number = self._folded[piece.start].isdigit() and bool(NUMBER.match(piece.value))
        positional = state.named or self._identifier is not None
        if number and not positional:
            return
        if state.taken >> field & 1:
            if not number and not state.glued:
                yield from self._again(state, piece)
            return
        between = self._between(state, field)
        adjacent = field > state.cursor and not between & ~self._optional
        if state.glued and not adjacent:
            return
        if adjacent or (field > state.cursor and not between & ~self._optional & ~self._implied):
            cost = 0
        elif number and (
            field < state.cursor or (between & 1 and "9" in self._vocabulary.shapes[0])
        ):
            cost = _MISPLACED_NUMBER
            piece = piece._replace(role=Role.MISPLACED)
        else:
            cost = _SKIP if field > state.cursor else _BACK
        if adjacent and between:
            passed = (index for index in range(field) if between >> index & 1)
            pieces = (Piece(Role.PASSED, index, "", piece.start, piece.start) for index in passed)
            state = state._replace(pieces=(*state.pieces, *pieces))
        cursor = field if positional else state.cursor
        yield from self._move(self._with(state, piece, cursor), piece.end, cost)

    def _again(self, state: _State, piece: Piece) -> Iterator[tuple[int, _State]]:
        if any(p.field == piece.field and p.value == piece.value for p in state.pieces):
            yield from self._move(state, piece.end, _REPEAT)
        elif piece.role is not Role.OPEN:
            pieces = (*state.pieces, piece._replace(role=Role.TWICE))
            yield from self._move(state._replace(pieces=pieces), piece.end, _CONTRADICTION)

    def _skipped(self, state: _State) -> Iterator[tuple[int, _State]]:
        start = state.position
        if not self._text[start:].strip(OPEN + BLANK + GAP):
            yield 0, state._replace(position=len(self._text), glued=False)
        for field in self._upcoming(state, self._optional):
            yield from self._placed(state, Piece(Role.OPEN, field, "", start, start + 1))

    def _strays(self, state: _State) -> Iterator[tuple[int, _State]]:
        start, vocabulary = state.position, self._vocabulary
        matches = (p.match(self._text, start) for p in (_STRAY_VALUE, _SHORT_STRAY))
        upcoming = list(self._upcoming(state, self._optional | self._implied))
        for word, end in {(match[0], match.end()) for match in matches if match}:
            form, letters = shape(word).replace("A 9", "A9"), stem(word)
            if (
                GAP in word
                and not letters
                and "/" not in self._scanned.gaps[start + word.find(GAP)]
            ):
                continue
            for index, field in enumerate(self._fields):
                if state.taken >> index & 1:
                    continue
                piece = Piece(Role.STRAY, index, "", start, end)
                if word[0].isdigit() and field.forms:
                    for value, last in self._stray_values(index, word, end):
                        if last > end and GAP not in word:
                            formed = piece._replace(value=value, end=last)
                            yield from _dearer(self._announced(state, formed), _STRAY)
                stemmed = letters in vocabulary.stems[index]
                shaped = index in upcoming and form in vocabulary.shapes[index]
                short = len(word) <= max(map(len, field.values)) + 1 or word[0].isdigit()
                if stemmed or (shaped and short and not (letters and GAP in word)):
                    value = word.replace(GAP, "" if letters else "/")
                    placed = self._placed(state, piece._replace(value=value))
                    yield from _dearer(placed, _STRAY - stemmed + field.optional)

    def _unknown(self, state: _State) -> Iterator[tuple[int, _State]]:
        start, text = state.position, self._text
        end = _word_end(text, start)
        # An unknown `name=value` is one piece, also when the name has underscores.
        while self._scanned.gaps.get(end) == "_" and _named(self._scanned, end):
            end = _word_end(text, end + 1)
        if "=" in self._scanned.gaps.get(end, "") and end < len(text):
            end = _word_end(text, end + 1)
        pieces = (*state.pieces, Piece(Role.UNKNOWN, -1, "", start, end))
        # A longer word costs more, so that what can be read of a glued text is read.
        yield (
            _UNKNOWN + _UNKNOWN_CHARACTER * (end - start),
            state._replace(position=end + 1, pieces=pieces),
        )

    def _upcoming(self, state: _State, passable: int) -> Iterator[int]:
        """The fields that can come next without skipping one that is needed."""
        for field in range(state.cursor + 1, len(self._fields)):
            if not state.taken >> field & 1:
                yield field
                if not passable >> field & 1:
                    return

    def _between(self, state: _State, field: int) -> int:
        """The fields not yet read that lie between the cursor and `field`."""
        return ((1 << field) - 1) >> (state.cursor + 1) << (state.cursor + 1) & ~state.taken

    def _with(self, state: _State, piece: Piece, cursor: int) -> _State:
        named = state.named or (piece.field == self._identifier and piece.role is Role.VALUE)
        taken = state.taken | 1 << piece.field
        return _State(state.position, cursor, taken, named, -1, False, (*state.pieces, piece))

    def _move(self, state: _State, end: int, cost: int) -> Iterator[tuple[int, _State]]:
        """Go on behind a piece that ends at `end`, if a piece may end there."""
        last, following = self._text[end - 1], self._text[end : end + 1]
        glued = False
        if following == DECIMAL:
            if not self._scanned.marks_separate:
                return
            end, cost = end + 1, cost + _SPLIT
        elif following == GAP:
            end += 1
        elif (last.isdigit() and following.isdigit()) or (last.isalpha() and following.isalpha()):
            glued, cost = True, cost + _SPLIT
        yield cost, _State(end, *state[1:5], glued, state.pieces)


def _dearer(steps: Iterator[tuple[int, _State]], cost: int) -> Iterator[tuple[int, _State]]:
    return ((own + cost, state) for own, state in steps)


def _named(scanned: Scan, position: int) -> bool:
    return bool(_REST_OF_NAME.match(scanned.original, scanned.origins[position]))


def _word_end(text: str, start: int) -> int:
    end = text.find(GAP, start)
    return len(text) if end < 0 else end
