"""`replace`: gearboxes that can stand in for a given one."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import partial
from typing import Any

import attrs

from configurator.duties.duty import Duty, Motor
from configurator.duties.motors.resolving import DIMENSIONS
from configurator.errors import InputError, join_words
from configurator.files.numbers import format_number
from configurator.model.loading import CatalogSource, catalog_of
from configurator.model.series import Series
from configurator.order_codes.foreign import foreign_code
from configurator.pricing.loading import PriceSource, tariff_of
from configurator.pricing.tariff import Tariff, basis, price_doubts
from configurator.selection.ranking import Offer, alternative, costed, ranked
from configurator.selection.replace.comparison import (
    Traits,
    cautions,
    differences,
    is_drop_in,
    output_form,
    ratings_of,
    traits_of,
)
from configurator.selection.replace.foreign import replacements
from configurator.selection.results import Alternative, Blocker, Selection
from configurator.selection.select import check_top
from configurator.sizing.case import Case
from configurator.sizing.checks.motor_fit import MOTOR_FIELDS, has_free_shaft, iec_input
from configurator.sizing.matching.checks import RATING_UNITS, Original, shaft_lengths, standing_in
from configurator.sizing.matching.fixings import compared, fixings_of
from configurator.sizing.matching.foreign_gearbox import (
    ForeignGearbox,
    default_settings,
    why_not_compared,
)
from configurator.sizing.sizer import Candidate, Sizer, bare_case
from configurator.solve.conflicts import minimal_conflict
from configurator.solve.problem import Relation
from configurator.solve.space import Space, space_of
from configurator.statuses import BlockerKind, SearchStatus
from configurator.validation.validator import validate
from configurator.validation.verdict import INVALID, Verdict, values_of

_MOST_POWER = 1_000


def replace(
    code: str,
    *,
    series: str | Sequence[str] = (),
    top: int | None = 5,
    ratio_tolerance: float | None = None,
    input_speed: float | None = None,
    prices: PriceSource = None,
    include_unconfirmed: bool = False,
    catalog: CatalogSource = None,
    motor_power: float | None = None,
) -> Selection:
    """Gearboxes of about the same ratio and at least the same ratings that fit the same motor.

    `ratio_tolerance` is in percent. Ratings that depend on speed are compared at `input_speed`;
    when that is given, a replacement need not run any faster. With `motor_power` in kW, it must
    stand that motor's torque instead. Another maker's code needs only its size and ratio.
    """
    check_top(top)
    loaded = catalog_of(catalog)
    tariff = tariff_of(prices, loaded)
    if motor_power is not None and not 0 < motor_power <= _MOST_POWER:
        raise InputError(f"the motor's power must be above 0 and at most {_MOST_POWER:,} kW")
    verdict = validate(code, suggest=False, catalog=loaded)
    foreign = foreign_code(loaded, code) if verdict.other_maker else None
    tolerance, speed = default_settings(loaded, foreign, ratio_tolerance, input_speed)
    nothing = partial(Selection, SearchStatus.INFEASIBLE, basis(tariff), tariff.currency, None, ())
    if foreign and (lack := why_not_compared(foreign)):
        return nothing((*_faults(verdict), Blocker(BlockerKind.CONFLICT, lack)))
    if foreign:
        theirs = ForeignGearbox(loaded, foreign, tolerance, speed, motor_power)
        return replacements(loaded, foreign, theirs, series, tariff, top, include_unconfirmed)
    if verdict.status == INVALID or not verdict.code:
        return nothing(tuple(_faults(verdict)))
    own, values = values_of(loaded, verdict)
    case = bare_case(loaded, own, values, speed)
    if case is None:
        raise InputError(f"{own.name} has no ratings, so nothing can be compared with it")
    motor = _motor_of(case, speed)
    ratings = _ratings_to_match(case, speed_known=bool(input_speed or motor.frame))
    if not (torque := ratings["rated_torque"]):
        reason = "The original has no printed torque rating: size its duty with select instead."
        return nothing((Blocker(BlockerKind.CONFLICT, reason, ("rated_torque",)),))
    duty = Duty(verdict.code, torque, ratings["peak_torque"], speed / case.ratio, motor)
    wanted = Original(case.ratio, tolerance, ratings, shaft_lengths(case), motor_power)
    sizer = Sizer(loaded, duty, series, partial(standing_in, wanted))
    original = alternative(sizer, own, values, space_of(own, True).pinned(values), tariff)
    traits = traits_of(loaded, own, values, speed, original)
    others = [found for found in sizer.candidates() if not _is_itself(found, traits)]
    offers = list(_offers(others, traits, tariff, include_unconfirmed))
    hidden = sum(bool(found.space(True)) for found in others) - len(offers)
    found = [_compared(sizer, *chosen, traits, tariff) for chosen in ranked(sizer, offers)]
    found.sort(key=lambda other: (other.cost is None, other.cost or 0, not other.drop_in))
    notes = [
        f"Ratios within {format_number(tolerance)} %; ratings compared at {format_number(speed)} "
        "rpm input."
    ]
    notes += [
        f"Further down, {a.code} is a drop-in." for a in found[top or len(found) :] if a.drop_in
    ]
    notes += [f"The original itself is unconfirmed: {p.message}." for p in verdict.problems]
    return Selection(
        status=SearchStatus.OPTIMAL if found else SearchStatus.INFEASIBLE,
        cost_basis=basis(tariff),
        currency=tariff.currency,
        duty=duty,
        alternatives=tuple(found[:top]),
        blockers=() if found else (_why_none(sizer, traits, wanted, hidden),),
        feasible=len(found),
        hidden_unconfirmed=hidden,
        notes=(*notes, *tariff.notes),
        original=original,
        warnings=price_doubts(tariff),
    )


def _faults(verdict: Verdict) -> Iterator[Blocker]:
    for problem in verdict.problems:
        yield Blocker(BlockerKind.CONFLICT, f"{problem.message}.")
    if missing := [field.replace("_", " ") for field in verdict.missing]:
        yield Blocker(BlockerKind.CONFLICT, f"The code lacks its {join_words(missing, 'and')}.")


def _ratings_to_match(case: Case, *, speed_known: bool) -> dict[str, float | None]:
    ratings = ratings_of(case)
    if speed_known:
        fastest = ratings["max_input_speed"]
        if fastest and case.input_speed > fastest:
            raise InputError(
                f"the input speed is above the original's {format_number(fastest)} rpm"
            )
        ratings["max_input_speed"] = case.input_speed
    return ratings


def _motor_of(case: Case, speed: float) -> Motor:
    """The motor that the original takes, as far as its code tells."""
    if has_free_shaft(case):
        return Motor(speed=speed, coupling="shaft")
    if row := iec_input(case):
        sizes: dict[str, Any] = {key: row.value(key) for key in DIMENSIONS}
        return Motor(speed=speed, frame=row["motor_frame"], flange=row["motor_flange"], **sizes)
    bore, pilot, circle = (case.maybe(n) for n in ("input_bore", "pilot_diameter", "bolt_circle"))
    return Motor(
        speed=speed,
        shaft_diameter=bore.value if bore else None,
        pilot_diameter=pilot.value if pilot else None,
        bolt_circle=circle.value if circle else None,
    )


def _is_itself(found: Candidate, original: Traits) -> bool:
    same = found.gearbox.values.items() <= original.values.items()
    return same and found.series is original.series


def _offers(
    candidates: Sequence[Candidate], original: Traits, tariff: Tariff, unconfirmed: bool
) -> Iterator[Offer]:
    for found in candidates:
        if space := found.space(False) or found.space(unconfirmed):
            offer = costed(found, _most_alike(found.series, space, original), tariff, ())
            yield offer._replace(space=space)


def _most_alike(series: Series, space: Space, original: Traits) -> Space:
    """Keep the original's options, then its other field values, then its output's form and size."""
    fields = [field for name, field in series.fields.items() if name in original.values]
    for field in sorted(fields, key=lambda field: not field.optional):
        name, value = field.name, original.values[field.name]
        # Two series may use one name for different motor flanges.
        if name in MOTOR_FIELDS and series is not original.series:
            continue
        if value in space.values[name]:
            space = space.pinned({name: value})
        elif field.optional and (made := list(filter(None, space.values[name]))):
            space = space.pinned({name: get_close_matches(value, made, cutoff=0)[0]})
    diameter = original.figures.get("output_diameter")
    wanted = {"output_form": output_form(original)}
    wanted |= {"output_diameter": diameter.text.removesuffix(" mm")} if diameter else {}
    for name, text in wanted.items():
        if table := series.table_with(name):
            rows = [tuple(row[k] for k in table.keys) for row in table.table if row[name] == text]
            space = space.under([Relation(table.keys, rows)]) or space
    return space


def _compared(
    sizer: Sizer, offer: Offer, values: Mapping[str, str], original: Traits, tariff: Tariff
) -> Alternative:
    series = offer.candidate.series
    found = alternative(sizer, series, values, offer.space, tariff)
    traits = traits_of(sizer.catalog, series, values, sizer.duty.motor.speed or 0, found)
    warnings = tuple(cautions(original, traits))
    return attrs.evolve(
        found,
        differences=tuple(differences(original, traits)),
        drop_in=is_drop_in(original, traits),
        fixings=tuple(
            compared(fixings_of(original.series, original.values), fixings_of(series, values))
        ),
        notes=(*warnings, *found.notes),
        warnings=(*warnings, *found.warnings),
    )


def _why_none(sizer: Sizer, original: Traits, wanted: Original, hidden: int) -> Blocker:
    if hidden:
        message = "No replacement is confirmed; include unconfirmed ones to see what is in doubt."
        return Blocker(BlockerKind.UNCONFIRMED, message)
    words = {demand.name: demand.text for demand in sizer.demands}
    words["ratio"] = f"a ratio within {format_number(wanted.ratio_tolerance)} % of {wanted.ratio:g}"
    words["motor fit"] = "a fit for the same motor"
    for name, unit in RATING_UNITS.items():
        words[name] = f"{name.replace('_', ' ')} {format_number(wanted.ratings[name] or 0)} {unit}"

    def possible(kept: Sequence[str]) -> bool:
        found = sizer.candidates(words.keys() - kept)
        return any(other.space(True) for other in found if not _is_itself(other, original))

    clash = minimal_conflict(list(words), possible)
    message = f"No other gearbox has {join_words([words[name] for name in clash], 'and')}."
    if "max_input_speed" in clash:
        message += " If the motor runs slower, give its speed as the input speed."
    return Blocker(BlockerKind.CONFLICT, message, tuple(clash))
