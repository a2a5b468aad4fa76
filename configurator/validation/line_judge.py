"""The verdict on an order line: a code with its position, count, motor, extras and remarks."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from configurator.errors import join_words, quote
from configurator.model.catalog import Catalog, headings
from configurator.model.series import Series
from configurator.order_codes.lines.additions import Additions, extra_in_words, split_additions
from configurator.order_codes.lines.counts import Counted, split_counts
from configurator.order_codes.lines.motors import LineMotor
from configurator.order_codes.lines.remarks import split_remarks
from configurator.order_codes.problems import Problem
from configurator.order_codes.reading.reader import Reading, describes_a_gearbox, read
from configurator.order_codes.ruling import ruling_on
from configurator.statuses import CheckStatus
from configurator.validation.listed_motors import find_listed_motor
from configurator.validation.rules_judge import Judgement
from configurator.validation.text_judge import TextJudge
from configurator.validation.verdict import INCOMPLETE, INVALID, UNCONFIRMED, VALID, Line, Verdict
from configurator.validation.wishes import TEXT, grant

if TYPE_CHECKING:
    from configurator.duties.duty import Duty
    from configurator.pricing.tariff import Tariff

# Behind this, words stay a remark whatever they say, so that a written line reads back.
_REMARK = "; remark: "
TO_BE_READ = "A person must read what stands beside the code"


class LineJudge:
    def __init__(
        self,
        catalog: Catalog,
        codes: TextJudge,
        duty: "Duty | None",
        prices: "Tariff | None",
        suggest: bool,
    ) -> None:
        self._catalog, self._codes = catalog, codes
        self._duty, self._prices, self._suggest = duty, prices, suggest
        self._judges: dict[object, TextJudge] = {}

    def line(self, text: str, readings: Sequence[Reading]) -> Line:
        """`readings` are those of the whole text, as if it were only a code."""
        catalog = self._catalog
        ordered_text, *marked = text.split(_REMARK)
        counted = split_counts(catalog, ordered_text)
        added = split_additions(catalog, counted.text, partial(find_listed_motor, catalog))
        rest = added.rest
        remarks: tuple[str, ...] = ()
        if rest != text:
            readings = read(catalog, rest)
        if readings and readings[0].faults and (split := split_remarks(catalog, rest, readings[0])):
            core = read(catalog, split[0])
            if len(core) == 1 and not core[0].faults and self._is_whole(core[0], added):
                readings, remarks = core, split[1]
        if not readings:
            judgement = self._of_description(rest, added) or self._codes.of_readings(
                counted.text, ()
            )
        else:
            judgement = self._codes.of_readings(rest, readings, partial(self._of_reading, added))
        verdict = judgement[0]
        remarks += tuple(filter(None, map(str.strip, marked)))
        verdict.notes = (*_count_notes(counted), *added.notes, *verdict.notes)
        verdict.extras = tuple(dict.fromkeys((*verdict.extras, *added.extras)))
        verdict.remarks, verdict._additions = remarks, _written(added, remarks, verdict)
        _object(verdict, [Problem((), fault, TEXT) for fault in added.faults])
        if remarks:
            words = join_words([quote(remark) for remark in remarks], "and")
            message = f"{TO_BE_READ}: {words}"
            _object(verdict, [Problem((), message, TEXT, CheckStatus.UNCONFIRMED)])
        (count,) = counted.counts if len(counted.counts) == 1 and not counted.bare else ("",)
        ordered = added.motor if added.motor and added.motor.ordered else None
        return Line(*judgement, ordered, int(count) if count.isdecimal() else 1)

    def _is_whole(self, reading: Reading, added: Additions) -> bool:
        """Beside a code that lacks a field, an unknown word may be meant for that field."""
        series = reading.series
        if series.is_whole(reading.values):
            return True
        ruling = ruling_on(series, reading.values)
        if ruling.broken:
            lacking = series.fields.keys() - reading.values.keys() - series.optional
            return all(series.fields[name].standard for name in lacking)
        return series.is_whole(ruling.values) or bool(self._of_reading(added, reading)[0].code)

    def _of_description(self, text: str, added: Additions) -> Judgement | None:
        """`worm gearbox size 50, 1:30` is read as a code of each series in turn."""
        if not describes_a_gearbox(self._catalog, text):
            return None
        verdicts = {}
        for name, heading in headings(self._catalog).items():
            for reading in read(self._catalog, f"{heading.template.head or name} {text}")[:1]:
                if reading.series.name == name and reading.values and reading.is_understood:
                    verdict = self._of_reading(added, reading)[0]
                    if verdict.status != INVALID:
                        verdicts[name] = verdict
        verdicts = {name: v for name, v in verdicts.items() if not v.problems} or verdicts
        if not verdicts:
            return None
        first, *others = verdicts.values()
        shared = {
            name: value
            for name, value in first.fields.items()
            if name != "series" and all(other.fields.get(name) == value for other in others)
        }
        message = f"The text names no series; it could be {join_words(list(verdicts))}"
        problem = Problem(("series",), message, TEXT)
        missing = {"series": tuple(verdicts)}
        return Verdict("", INCOMPLETE, None, shared, (problem,), missing=missing), None

    def _of_reading(self, added: Additions, reading: Reading) -> Judgement:
        series, motor, wishes = reading.series, added.motor, added.wishes
        if not (motor or wishes or added.extras):
            return self._codes.of_reading(reading)
        notes = list(reading.notes)
        if motor:
            from configurator.validation.line_fit import frame_wishes

            wishes += tuple(frame_wishes(series, motor))
            notes = [n for n in notes if not (motor.ordered and n in series.heading.noted_words)]
        granted = grant(series, reading.values, wishes)
        reading = reading._replace(values=granted.values, notes=notes + granted.notes)
        if motor or added.extras:
            verdict, complete = self._fitted(reading, motor, added.extras)
        else:
            verdict, complete = self._codes.of_reading(reading)
        _object(verdict, granted.problems)
        if granted.choices and verdict.status != INVALID:
            missing = {**verdict.missing, **granted.choices}
            verdict.missing = {name: missing[name] for name in series.fields if name in missing}
            verdict.status, verdict.code, verdict.completion = INCOMPLETE, None, None
        if granted.choices:  # a repair would leave out what is asked for
            verdict.suggestions = ()
        return verdict, complete

    def _fitted(
        self, reading: Reading, motor: LineMotor | None, extras: tuple[str, ...]
    ) -> Judgement:
        from configurator.validation import line_fit

        series = reading.series
        verdict, complete = self._judge(series, motor, extras).of_reading(reading)
        doubts = list(line_fit.doubts(self._catalog, series, motor))
        if motor and motor.power and not (motor.poles or motor.speed or motor.servo or motor.name):
            for poles in line_fit.listed_speeds(self._catalog) if verdict.status == INVALID else ():
                other = self._judge(series, motor._replace(poles=poles), extras).of_reading(reading)
                if other[0].status == VALID:
                    (verdict, complete), motor = other, motor._replace(poles=poles)
                    message = f"The motor fits only with {poles} poles, which the line does not say"
                    doubts.append(Problem((), message, TEXT, CheckStatus.UNCONFIRMED))
                    break
            else:
                speed = line_fit.speed_of(self._catalog, motor)
                note = f"The motor's poles are not given; it is taken to run at {speed:g} rpm."
                reading = reading._replace(notes=[*reading.notes, note])
                verdict.notes += (note,)
        while settled := _settled(verdict):
            cause = "motor" if not extras else "motor and extras" if motor else "extras"
            notes = [
                f"Filled in: {series.fields[name].label} {value}, settled by the {cause}."
                for name, value in settled.items()
            ]
            values = {**reading.values, **settled}
            reading = reading._replace(values=values, notes=[*reading.notes, *notes])
            verdict, complete = self._judge(series, motor, extras).of_reading(reading)
        if self._duty and verdict.status != INVALID:
            fit = verdict
            verdict, complete = self._judge(series, motor, extras, self._duty).of_reading(reading)
            verdict.warnings = tuple(dict.fromkeys(verdict.warnings + fit.warnings))
            _object(verdict, [p for p in fit.problems if p not in verdict.problems])
            if motor and (motor.name or motor.power or motor.poles or motor.speed):
                verdict.notes += ("The duty is checked with the line's motor.",)
        else:
            verdict.checks, verdict.problems = (), line_fit.joined(verdict.problems)
        _object(verdict, doubts)
        if motor and (motor.ordered or motor.name or motor.power):
            frame = verdict.fields.get("motor_frame", "")
            verdict.motor = line_fit.shown_motor(self._catalog, series, motor, frame)
        return verdict, complete

    def _judge(
        self,
        series: Series,
        motor: LineMotor | None,
        extras: tuple[str, ...],
        duty: "Duty | None" = None,
    ) -> TextJudge:
        """Without a duty, it judges only whether the motor and the extras fit."""
        from configurator.validation.duty_judge import DutyJudge
        from configurator.validation.line_fit import fit_duty, fit_only, with_line

        key, catalog = (series, motor, extras, duty is None), self._catalog
        if key not in self._judges:
            if duty:
                judge = DutyJudge(catalog, with_line(catalog, duty, series, motor, extras))
            else:
                things = [*map(extra_in_words, extras), *(["motor"] if motor else [])]
                aim = f"takes the {join_words(things, 'and')}"
                judge = DutyJudge(catalog, fit_duty(catalog, series, motor, extras), fit_only, aim)
            self._judges[key] = TextJudge(catalog, judge, self._prices, self._suggest)
        return self._judges[key]


def _settled(verdict: Verdict) -> Mapping[str, str]:
    missing = verdict.missing.items() if verdict.status == INCOMPLETE else ()
    return {name: choices[0] for name, choices in missing if len(choices) == 1}


def _object(verdict: Verdict, problems: Sequence[Problem]) -> None:
    verdict.problems += tuple(problems)
    if any(problem.status == CheckStatus.FAIL for problem in problems):
        verdict.status, verdict.completion, verdict.suggestions = INVALID, None, ()
        verdict.missing = {}
    elif problems and verdict.status == VALID:
        verdict.status = UNCONFIRMED


def _count_notes(counted: Counted) -> list[str]:
    counts = join_words(counted.counts, "and")
    parts = (
        counted.position and f"position {counted.position}",
        counted.reference and f"reference {counted.reference}",
        counts and f"{'count or position' if counted.bare else 'count'} {counts}",
        *map(quote, counted.courtesies),
    )
    aside = [part for part in parts if part]
    return [f"No part of the code: {', '.join(aside)}."] if aside else []


def _written(added: Additions, remarks: Sequence[str], verdict: Verdict) -> str:
    text = "".join(f" + {extra_in_words(name)}" for name in added.extras)
    motor = added.motor
    in_code = "motor_frame" in verdict.fields
    if motor and not in_code:
        motor = motor._replace(frames=motor.frames[:1])
    if motor and motor.ordered:
        text += f" + {motor.title}"
    elif motor and (not in_code or motor.name or motor.power or motor.poles or motor.speed):
        text += f" for {motor.title}"
    return text + "".join(_REMARK + remark for remark in remarks)
