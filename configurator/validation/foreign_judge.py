"""The verdict on another maker's code: whose it is, what it says, and our nearest equivalents."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from configurator.errors import InputError, join_words, quote
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog
from configurator.order_codes.foreign import Foreign
from configurator.order_codes.lines.additions import extra_in_words
from configurator.order_codes.problems import Problem
from configurator.sizing.checks.motor_fit import MOTOR_FIELDS
from configurator.sizing.matching.equivalents import Equivalents, Match
from configurator.sizing.matching.fixings import compared, fixings_of
from configurator.sizing.matching.foreign_gearbox import (
    ForeignGearbox,
    default_settings,
    why_not_compared,
)
from configurator.sizing.matching.shortfalls import shortfalls
from configurator.sizing.matching.traits import locks, loses_locking, output_form
from configurator.validation.verdict import INVALID, Equivalent, OtherMaker, Verdict


def foreign_verdict(catalog: Catalog, foreign: Foreign, *, suggest: bool) -> Verdict:
    series, ratio = foreign.series, None
    with suppress(ValueError):
        ratio = float(foreign.values.get("ratio", ""))
    message = f"This looks like a code of {foreign.maker}, and is none of ours"
    if series:
        message = f"This is no code of ours, but {foreign.maker} {series.name}{_meaning(foreign)}"
    verdict = Verdict("", INVALID, None, {}, (Problem((), message, "the text"),))
    name, size = series.name if series else None, foreign.values.get("size")
    verdict.other_maker = OtherMaker(foreign.maker, name, size, ratio)
    notes = unread_notes(foreign)
    if lack := why_not_compared(foreign):
        notes.append(lack)
    elif suggest:
        try:
            tolerance, speed = default_settings(catalog, foreign, None, None)
            theirs = ForeignGearbox(catalog, foreign, tolerance, speed)
            # Where the ratio lies between two of ours, the nearer is still worth naming.
            wider = ForeignGearbox(catalog, foreign, 2 * tolerance, speed)
            verdict.equivalents = tuple(_nearest(theirs, wider))
            notes += theirs.doubts
            notes += [] if verdict.equivalents else ["None of ours has its ratio, size and motor."]
        except InputError as error:
            notes.append(f"It is not compared with ours: {error}.")
    verdict.notes = tuple(notes)
    motor = foreign.motor
    verdict._additions = "".join(f" + {extra_in_words(extra)}" for extra in foreign.extras)
    verdict._additions += f" + {motor.title}" if motor and motor.ordered else ""
    return verdict


def unread_notes(foreign: Foreign) -> list[str]:
    words = join_words([quote(word) for word in foreign.unread], "and")
    notes = [f"Not understood, and so not compared: {words}."] if words else []
    if foreign.ratio_in_doubt and (ratio := foreign.values.get("ratio")):
        notes.append(f"{ratio} is taken for the ratio. To be sure, write i={ratio}.")
    return notes


def _meaning(foreign: Foreign) -> str:
    fields = foreign.series.fields if foreign.series else {}
    parts = [f"{f.label} {foreign.values[n]}" for n, f in fields.items() if foreign.values.get(n)]
    parts += [foreign.motor.title] if foreign.motor else []
    return f": {', '.join(parts)}" if parts else ""


def _nearest(theirs: ForeignGearbox, wider: ForeignGearbox) -> Iterator[Equivalent]:
    """The one of its size, and if that falls short, the lightest that does not."""

    def likeness(match: Match) -> tuple[float, float, float, str]:
        gearbox, values = match.candidate.gearbox, _first(match)
        fixings = compared(theirs.fixings, fixings_of(gearbox.series, values))
        off = round(abs(float(values["ratio"]) / theirs.ratio - 1), 6)
        return (
            off,
            -sum(bool(fixing.same) for fixing in fixings),
            _mass(match, values),
            gearbox.name,
        )

    matches, _ = Equivalents(theirs).matches(include_unconfirmed=False)
    sized = [match for match in matches if match.size_gap is not None]
    sized = sized or [
        match for match in Equivalents(wider).matches(False)[0] if match.size_gap is not None
    ]
    nearest = min(sized, key=lambda m: (not m.meets, m.size_gap, likeness(m)), default=None)
    if nearest:
        yield _equivalent(theirs, nearest)
    meeting = [match for match in matches if match.meets]
    if meeting and not (nearest and nearest.meets):
        lightest = min(meeting, key=lambda m: (_mass(m, _first(m)), likeness(m)))
        yield _equivalent(theirs, lightest)


def _first(match: Match) -> dict[str, str]:
    space = match.space
    for name in match.candidate.series.fields:
        space = space.pinned({name: space.values[name][0]})
    return {name: values[0] for name, values in space.values.items()}


def _mass(match: Match, values: Mapping[str, str]) -> float:
    table = match.candidate.series.table_with("mass")
    rows = table.rows(values) if table else ()
    return rows[0].value("mass") if rows and rows[0]["mass"] else float("inf")


def _equivalent(theirs: ForeignGearbox, match: Match) -> Equivalent:
    series, values = match.candidate.series, _first(match)
    short = shortfalls(match.sizer.findings(series, values).checks)
    meets = f"it meets every rating at {format_number(theirs.speed)} rpm input"
    if not theirs.is_rated:
        remarks = ["the ratings were not compared, as we have none for the original"]
    elif short:
        remarks = [f"it falls short: {'; '.join(short)}"]
    elif not match.meets:
        remarks = ["not every rating could be compared"]
    else:
        remarks = ["it stands the motor's torque" if theirs.power else meets]
    examiner = match.sizer.examiner(series)
    assert examiner
    case = examiner.case(values)
    fastest = case.maybe("max_input_speed")
    if fastest and theirs.top_speed and fastest.value < theirs.top_speed:
        speeds = map(format_number, (fastest.value, theirs.top_speed))
        remarks.append("its input may turn at {} rpm, not {}".format(*speeds))
    if loses_locking(theirs.locks, locks(case)):
        remarks.append("it loses the self-locking")
    forms = output_form(series, values), output_form(theirs.series, theirs.values)
    if all(forms) and forms[0] != forms[1]:
        remarks.append(f"its output is {forms[0]}, not {forms[1]}")
    if float(values["ratio"]) != theirs.ratio:
        remarks.append(f"its ratio is {values['ratio']}, not {theirs.ratio:g}")
    fixings = list(compared(theirs.fixings, fixings_of(series, values)))
    for same, verb in ((True, "is the same"), (False, "differs")):
        if labels := [fixing.label for fixing in fixings if fixing.same is same]:
            remarks.append(f"it {verb} in {join_words(labels, 'and')}")
    is_open = {name for name, left in match.space.values.items() if len(left) > 1}
    # A motor that is not known is left to be filled in. The rest is named as our choice.
    unsure = is_open if theirs.knows_motor else {name for name in values if values[name]}
    blank = set() if theirs.motor.bolt_circle else unsure & set(MOTOR_FIELDS)
    chosen = [
        f"{field.label} {values[name]}"
        for name, field in series.fields.items()
        if name in is_open - blank and values[name] and not field.standard
    ]
    remarks += [f"we chose {join_words(chosen, 'and')}"] if chosen else []
    if blank:
        labels = [field.label for name, field in series.fields.items() if name in blank]
        remarks.append(f"the {join_words(labels, 'and')} must still be given")
    remark = "; ".join(remarks)
    code = series.write(values | dict.fromkeys(blank, "?"))
    return Equivalent(code, match.meets, f"{remark[0].upper()}{remark[1:]}. Compare the drawings.")
