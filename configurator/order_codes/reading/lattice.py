"""The most natural ways to read a text as a code of one series.

Each piece of the text is given to a field, and each liberty taken has a cost. A shortest-path
search finds the readings of least cost; where several tie, all are returned.
"""

import heapq
from collections.abc import Iterator
from functools import cached_property
from itertools import count

from configurator.files.numbers import NUMBER
from configurator.model.template import OPEN
from configurator.order_codes.reading.paths import NO_FIELD, Path, Piece, Role
from configurator.order_codes.reading.scanning import BLANK, DECIMAL, GAP, Scan
from configurator.order_codes.reading.unknown_words import (
    Likeness,
    resemblances,
    unknown_end,
    value_in_form,
    value_like_words,
    word_end,
)
from configurator.order_codes.reading.vocabulary import VALUE_KINDS, Kind, Term, Vocabulary

# What each liberty costs.
_PADDING_IN_RUN = 5  # `10056` is 100 and 56 before it is 10 and 056
_LEFT_EMPTY = 5  # `limiter=` with nothing behind it
_SKIP = 10  # a value for a field further on
_SPLIT = 10  # a cut inside a run of letters or of digits
_BACK = 20  # a value for an earlier field
_REPEAT = 30
_UNLISTED_WITH_STEM = 59  # `AE13`, where the field has `AE12`
_UNLISTED = 60  # looks like a value of the field, and is none
# Dearer than an unlisted value: a wrong ratio must not be taken for a misplaced motor frame.
_MISPLACED_NUMBER = 70
_CONTRADICTION = 90
_UNKNOWN = 100
# A longer word costs more, so that what can be read of a glued text is read.
_UNKNOWN_CHARACTER = 5

# Paths carried on from each position; this bounds the work on any text.
_BEAM = 24

# The ways on from a path, each with what it adds to the cost.
Steps = list[tuple[int, Path]]


class Lattice:
    def __init__(self, vocabulary: Vocabulary, scanned: Scan) -> None:
        self._vocabulary = vocabulary
        self._fields = vocabulary.fields
        self._optional = vocabulary.optional
        self._omissible = vocabulary.omissible
        self._scanned = scanned
        self._text = scanned.text
        self._folded = scanned.text.replace("O", "0")
        self._terms: dict[int, list[tuple[int, Term]]] = {}
        self._unlisted: dict[int, list[tuple[Piece, Likeness]]] = {}
        self._unknowns: dict[int, Piece] = {}

    def best(self, *, need_name: bool, ceiling: float) -> tuple[float, list[tuple[Piece, ...]]]:
        """The least cost that does not exceed `ceiling`, and the readings that have it."""
        order = count(1)
        # An entry with `faulty` stands for the steps that take the next word as a fault. They
        # are dear, so they are worked out only if the search gets that far.
        queue = [(0, 0, Path(), False)]
        visits: dict[tuple[int, bool], list[Path]] = {}
        found = []
        while queue and queue[0][0] <= ceiling:
            cost, _, path, faulty = heapq.heappop(queue)
            if faulty:
                if need_name and not path.named and path.position > self._last_naming:
                    continue
                cost -= _UNLISTED_WITH_STEM
                steps = [*self._unlisted_values(path), self._unknown(path)]
            else:
                visitors = visits.setdefault((path.position, path.named), [])
                if path in visitors or len(visitors) == _BEAM:
                    continue
                visitors.append(path)
                if path.label != NO_FIELD:
                    steps = self._behind_label(path)
                elif path.position < len(self._text):
                    steps = self._known(path)
                    if not path.glued:
                        heapq.heappush(queue, (cost + _UNLISTED_WITH_STEM, next(order), path, True))
                else:
                    steps = []
                    if path.named or not need_name:
                        ceiling = cost
                        found.append(path.pieces)
            for added, following in steps:
                heapq.heappush(queue, (cost + added, next(order), following, False))
        return ceiling, found

    @cached_property
    def _last_naming(self) -> int:
        """The last position from which a path can still come to name the series."""
        if self._vocabulary.identifier != NO_FIELD:
            return len(self._text)
        starts = range(len(self._text))
        names = (at for at in starts for _, term in self._terms_at(at) if term.kind is Kind.NAME)
        return max(names, default=-1)

    def _terms_at(self, start: int) -> list[tuple[int, Term]]:
        if start not in self._terms:
            self._terms[start] = self._vocabulary.terms_at(self._scanned, self._folded, start)
        return self._terms[start]

    def _known(self, path: Path) -> Steps:
        """The steps over a term of the series, or over a `?`."""
        start = path.position
        steps: Steps = []
        for end, (kind, field, value, spelling, _) in self._terms_at(start):
            if kind is Kind.VALUE:
                padded = path.glued and spelling[0] == "0" != value[0]
                piece = Piece(Role.VALUE, field, value, start, end)
                steps += self._placed(path, piece, _PADDING_IN_RUN if padded else 0)
            elif kind is Kind.NAME and path.cursor == NO_FIELD:
                steps += self._move(path._replace(named=True), end, 0)
            elif kind is Kind.WORD and not self._is_assignment(start, end):
                steps += self._move(path, end, 0)
            elif kind is Kind.LABEL:
                steps += self._move(path._replace(label=field), end, 0)
            elif kind is Kind.FORM and not path.glued:
                steps += self._announced(path, Piece(Role.VALUE, field, value, start, end), 0)
            elif kind is Kind.BLANK:
                steps += self._placed(path, Piece(Role.OPEN, field, "", start, end), 0)
        if self._text[start] in (OPEN, BLANK):
            if not self._text[start:].strip(OPEN + BLANK + GAP):  # closing punctuation
                steps.append((0, path._replace(position=len(self._text), glued=False)))
            for field in self._upcoming(path, self._optional):
                steps += self._placed(path, Piece(Role.OPEN, field, "", start, start + 1), 0)
        return steps

    def _is_assignment(self, start: int, end: int) -> bool:
        """`type` is an idle word, but `type=` names the field if the series has one."""
        return "=" in self._scanned.gaps.get(end, "") and any(
            term.kind is Kind.LABEL and own_end == end for own_end, term in self._terms_at(start)
        )

    def _behind_label(self, path: Path) -> Steps:
        """The steps over the value of the field that has just been announced."""
        start, field, scanned = path.position, path.label, self._scanned
        path = path._replace(label=NO_FIELD)
        at_end = start >= len(self._text)
        assigned = "=" in scanned.gaps.get(len(self._text) if at_end else start - 1, "")
        steps: Steps = []
        for end, term in self._terms_at(start):
            if term.field == field and term.kind in VALUE_KINDS:
                # `type=HW2` is one value before it is `HW` and a 2.
                cost = _SPLIT if assigned and self._text[end : end + 1] not in ("", GAP) else 0
                piece = Piece(Role.VALUE, field, term.value, start, end)
                steps += self._announced(path, piece, cost)
        if self._text[start : start + 1] in (OPEN, BLANK):
            steps += self._announced(path, Piece(Role.OPEN, field, "", start, start + 1), 0)
        if assigned and self._fields[field].optional and not path.has(field):
            emptied = path.noting(Piece(Role.VALUE, field, "", start, start))
            steps.append((_LEFT_EMPTY, emptied._replace(taken=path.taken | 1 << field)))
        number = NUMBER.match(self._text, start)
        end = word_end(scanned, start) if assigned else number.end() if number else start
        if end > start and not path.glued:
            formed = value_in_form(scanned, self._fields[field], self._text[start:end], end)
            value, end = formed or (scanned.typed(start, end).upper().replace(",", "."), end)
            steps += self._announced(
                path, Piece(Role.UNLISTED, field, value, start, end), _UNLISTED
            )
        return steps

    def _announced(self, path: Path, piece: Piece, cost: int) -> Steps:
        """A piece that says which field it is for, so that its place does not matter."""
        if path.has(piece.field):
            return self._again(path, piece, cost)
        in_order = path.named and path.is_next(piece.field, self._omissible)
        return self._take(path, piece, piece.field if in_order else path.cursor, cost)

    def _placed(self, path: Path, piece: Piece, cost: int) -> Steps:
        """A piece whose place in the text counts."""
        field = piece.field
        number = piece.value[:1].isdigit() and self._folded[piece.start].isdigit()
        # Places count from the series' name, unless a field names the series.
        in_code = path.named or self._vocabulary.identifier != NO_FIELD
        # Before it, a lone letter is a word: the `a` of `a gearbox`.
        if not in_code and (number or piece.end - piece.start == 1):
            return []
        if number and self._cuts_free_figure(piece):
            return []
        if path.has(field):
            return [] if number or path.glued else self._again(path, piece, cost)
        skipped = path.skipped_for(field)
        if field > path.cursor and not skipped & ~self._optional:
            if skipped:
                passed = (index for index in range(field) if skipped >> index & 1)
                path = path.noting(*(Piece(Role.PASSED, i, "", 0, 0) for i in passed))
        elif path.glued:
            return []
        elif not path.is_next(field, self._omissible):
            skips_size = skipped & 1 and "9" in self._vocabulary.shapes[0]
            # Only its place tells one free figure from the next.
            free = (skipped | 1 << field) & self._vocabulary.free
            if number and (field < path.cursor or skips_size or free):
                cost += _MISPLACED_NUMBER
                piece = Piece(Role.MISPLACED, *piece[1:])
            else:
                cost += _SKIP if field > path.cursor else _BACK
        return self._take(path, piece, field if in_code else path.cursor, cost)

    def _cuts_free_figure(self, piece: Piece) -> bool:
        """Nearly any digits are in some range, so `950` is never read as 9 and 50."""
        if not self._vocabulary.set_apart >> piece.field & 1:
            return False
        around = self._text[max(piece.start - 1, 0) : piece.start], self._text[piece.end :][:1]
        return any(map(str.isdigit, around))

    def _again(self, path: Path, piece: Piece, cost: int) -> Steps:
        """A piece for a field that has been read already."""
        if any(p.field == piece.field and p.value == piece.value for p in path.pieces):
            if piece.end - piece.start == 1:  # a lone letter is as likely to mean something else
                return []
            role, cost = Role.REPEATED, cost + _REPEAT
        elif piece.role is Role.OPEN:
            return []
        else:
            role, cost = Role.TWICE, cost + _CONTRADICTION
        return self._move(path, piece.end, cost, Piece(role, *piece[1:]))

    def _unlisted_values(self, path: Path) -> Iterator[tuple[int, Path]]:
        """The steps that take the next word as a value that its field does not have."""
        if path.position not in self._unlisted:
            self._unlisted[path.position] = list(self._unlisted_at(path.position))
        for piece, likeness in self._unlisted[path.position]:
            field, by_stem = piece.field, likeness is Likeness.STEM
            if likeness is Likeness.FORM:
                yield from self._announced(path, piece, _UNLISTED)
            elif not path.has(field) and (by_stem or path.is_next(field, self._omissible)):
                # Between equals, the field that the code must have gets the word.
                cost = _UNLISTED_WITH_STEM if by_stem else _UNLISTED
                yield from self._placed(path, piece, cost + self._fields[field].optional)

    def _unlisted_at(self, start: int) -> Iterator[tuple[Piece, Likeness]]:
        for word in value_like_words(self._scanned, start):
            end = start + len(word)
            for index, field in enumerate(self._fields):
                if formed := field.forms and value_in_form(self._scanned, field, word, end):
                    yield Piece(Role.UNLISTED, index, formed[0], start, formed[1]), Likeness.FORM
            for index, value, likeness in resemblances(self._vocabulary, word):
                yield Piece(Role.UNLISTED, index, value, start, end), likeness

    def _unknown(self, path: Path) -> tuple[int, Path]:
        start = path.position
        if start not in self._unknowns:
            end = unknown_end(self._scanned, start)
            self._unknowns[start] = Piece(Role.UNKNOWN, NO_FIELD, "", start, end)
        piece = self._unknowns[start]
        cost = _UNKNOWN + _UNKNOWN_CHARACTER * (piece.end - start)
        return cost, path.moved(piece.end + 1, path.glued, piece)

    def _upcoming(self, path: Path, passable: int) -> Iterator[int]:
        """The fields that can come next with only `passable` ones left out."""
        fields = range(path.cursor + 1, len(self._fields))
        return (field for field in fields if not path.has(field) and path.is_next(field, passable))

    def _take(self, path: Path, piece: Piece, cursor: int, cost: int) -> Steps:
        """Give the piece to its field, and go on behind it."""
        border = self._border(piece.end)
        if border is None:
            return []
        position, glued, added = border
        named = path.named or (
            piece.field == self._vocabulary.identifier and piece.role is Role.VALUE
        )
        taken, pieces = path.taken | 1 << piece.field, (*path.pieces, piece)
        return [(cost + added, Path(position, glued, named, NO_FIELD, cursor, taken, pieces))]

    def _move(self, path: Path, end: int, cost: int, *noted: Piece) -> Steps:
        """Go on behind something that ends at `end` and fills no field."""
        border = self._border(end)
        if border is None:
            return []
        position, glued, added = border
        return [(cost + added, path.moved(position, glued, *noted))]

    def _border(self, end: int) -> tuple[int, bool, int] | None:
        """If a piece may end here: where the next starts, whether it is glued on, and the cost."""
        following = self._text[end : end + 1]
        if following == GAP:
            return end + 1, False, 0
        if following == DECIMAL:
            return (end + 1, False, _SPLIT) if self._scanned.marks_separate else None
        pair = self._text[end - 1] + following
        glued = bool(following) and (pair.isdigit() or pair.isalpha())
        return end, glued, _SPLIT if glued else 0
