"""`replace` for another maker's code."""

from collections.abc import Iterator, Mapping, Sequence

import attrs

from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog
from configurator.order_codes.foreign import Foreign
from configurator.pricing.tariff import Tariff, basis, price_doubts
from configurator.selection.ranking import alternative, costed, ranked
from configurator.selection.replace.comparison import (
    Traits,
    cautions,
    differences,
    partial_traits,
    traits_of,
)
from configurator.selection.results import Alternative, Blocker, Selection
from configurator.sizing.checks.motor_fit import MOTOR_FIELDS
from configurator.sizing.matching.equivalents import Equivalents, Match
from configurator.sizing.matching.fixings import compared, fixings_of
from configurator.sizing.matching.foreign_gearbox import (
    ForeignGearbox,
)
from configurator.sizing.matching.shortfalls import shortfalls
from configurator.statuses import BlockerKind, CodeStatus, SearchStatus
from configurator.validation.foreign_judge import unread_notes


def replacements(
    catalog: Catalog,
    foreign: Foreign,
    theirs: ForeignGearbox,
    series: str | Sequence[str],
    tariff: Tariff,
    top: int | None,
    include_unconfirmed: bool,
) -> Selection:
    """What meets every rating comes first. Those of its size that fall short are never cut off."""
    matches, hidden = Equivalents(theirs, series).matches(include_unconfirmed)
    original = _original(foreign, theirs)
    traits = partial_traits(
        catalog, theirs.series, theirs.values, theirs.ratings, theirs.efficiency, original
    )
    meeting = list(_in_order([match for match in matches if match.meets], tariff))
    short = list(_in_order([match for match in matches if not match.meets], tariff))
    short.sort(key=lambda chosen: chosen[0].size_gap or 0)
    if top is not None:
        short = short[: max(top // 2, top - len(meeting))]
        meeting = meeting[: top - len(short)]
    found = [_compared(theirs, *chosen, traits, tariff) for chosen in (*meeting, *short)]
    speed, tolerance = map(format_number, (theirs.speed, theirs.wanted.ratio_tolerance))
    notes = [f"Ratios within {tolerance} %; ratings compared at {speed} rpm input."]
    notes += [] if meeting or not theirs.is_rated else ["None of ours meets every rating."]
    warnings = [*theirs.doubts, *unread_notes(foreign), *_not_compared(foreign, theirs)]
    return Selection(
        status=SearchStatus.OPTIMAL if found else SearchStatus.INFEASIBLE,
        cost_basis=basis(tariff),
        currency=tariff.currency,
        duty=theirs.duty if theirs.ratings["rated_torque"] else None,
        alternatives=tuple(found),
        blockers=() if found else (_why_none(theirs, hidden),),
        feasible=len(matches),
        hidden_unconfirmed=hidden,
        notes=(*notes, *tariff.notes),
        original=original,
        warnings=(*warnings, *price_doubts(tariff)),
    )


def _original(foreign: Foreign, theirs: ForeignGearbox) -> Alternative:
    fields = {"series": theirs.series.name, **{n: v for n, v in foreign.values.items() if v}}
    speed = theirs.speed / theirs.ratio
    notes = (f"{foreign.maker}'s figures are compiled from its catalogues; it is not offered.",)
    return Alternative(foreign.title, CodeStatus.INVALID, fields, speed, None, (), {}, 1, (), notes)


def _not_compared(foreign: Foreign, theirs: ForeignGearbox) -> Iterator[str]:
    if not theirs.ratings["rated_torque"]:
        instead = "the motor's torque decides" if theirs.power else "size, ratio and motor decide"
        yield f"The ratings were not compared, as we have none for this gearbox: {instead}."
    elif theirs.power:
        yield "The motor's torque decides. Shaft loads are shown, and not checked."
    if not theirs.knows_motor:
        yield "The code does not tell the motor. Choose the input that fits it."
    if foreign.extras:
        things = join_words(foreign.extras, "and").replace("_", " ")
        yield f"The line also asks for: {things}. Add that to the code that you choose."


def _in_order(matches: Sequence[Match], tariff: Tariff) -> Iterator[tuple[Match, dict[str, str]]]:
    by_candidate = {match.candidate: match for match in matches}
    offers = [costed(match.candidate, match.space, tariff, ()) for match in matches]
    for offer, values in ranked(matches[0].sizer, offers) if matches else ():
        yield by_candidate[offer.candidate], values


def _compared(
    theirs: ForeignGearbox,
    match: Match,
    values: Mapping[str, str],
    original: Traits,
    tariff: Tariff,
) -> Alternative:
    series, sizer = match.candidate.series, match.sizer
    found = alternative(sizer, series, values, match.space, tariff)
    traits = traits_of(sizer.catalog, series, values, theirs.speed, found)
    warnings = [f"Falls short: {text}." for text in shortfalls(found.checks)]
    warnings += cautions(original, traits)
    chosen = [
        f"{series.fields[name].label} {values[name]}"
        for name in found.open
        if values[name] and (name in MOTOR_FIELDS or not series.fields[name].standard)
    ]
    if chosen:
        warnings.append(f"Caution: the original does not settle {join_words(chosen, 'and')}.")
    return attrs.evolve(
        found,
        status=found.status if match.meets else CodeStatus.UNCONFIRMED,
        differences=tuple(differences(original, traits)),
        drop_in=False,
        fixings=tuple(compared(theirs.fixings, fixings_of(series, values))),
        notes=(*warnings, *found.notes),
        warnings=(*warnings, *found.warnings),
    )


def _why_none(theirs: ForeignGearbox, hidden: int) -> Blocker:
    if hidden:
        message = "No replacement is confirmed; include unconfirmed ones to see what is in doubt."
        return Blocker(BlockerKind.UNCONFIRMED, message)
    tolerance = format_number(theirs.wanted.ratio_tolerance)
    needs = [f"a ratio within {tolerance} % of {theirs.ratio:g}"]
    needs += ["an input for the same motor"] if theirs.knows_motor else []
    needs += ["either its ratings or its size" if theirs.is_rated else "its size"]
    message = f"None of ours has {join_words(needs, 'and')}. Try a wider ratio tolerance."
    return Blocker(BlockerKind.CONFLICT, message)
