"""`replace`: gearboxes that can stand in for a given one."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

import attrs

from configurator.errors import InputError, join_words
from configurator.files.numbers import format_number as show
from configurator.jobs.comparing import Traits, differences, is_drop_in, traits_of
from configurator.jobs.describing import values_of
from configurator.jobs.inputs import CatalogSource, PriceSource, catalog_of, tariff_of
from configurator.jobs.ranking import Offer, alternative, costed, ranked
from configurator.jobs.selecting import check_top
from configurator.jobs.selection import Alternative, Blocker, Selection
from configurator.jobs.sizer import Candidate, Sizer, bare_case
from configurator.jobs.validating import validate
from configurator.jobs.verdict import INVALID
from configurator.model.catalog import Catalog, common_table
from configurator.model.series import Series
from configurator.pricing.tariff import Tariff, basis
from configurator.sizing.case import Case
from configurator.sizing.duty import Duty, Motor
from configurator.sizing.fit import MOTOR_FIELDS, has_free_shaft, iec_input
from configurator.sizing.motors import DIMENSIONS
from configurator.sizing.procedures import gearbox_fields
from configurator.sizing.replacement import standing_in
from configurator.solve.problem import Relation
from configurator.solve.space import Space, space_of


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
) -> Selection:
    """Gearboxes of about the same ratio and at least the same ratings that fit the same motor.

    `ratio_tolerance` is in percent. Ratings that depend on speed are compared at `input_speed`.
    """
    check_top(top)
    loaded = catalog_of(catalog)
    tariff, names = tariff_of(prices, loaded), [series] if isinstance(series, str) else series
    tolerance, speed = _settings(loaded, ratio_tolerance, input_speed)
    verdict = validate(code, suggest=False, catalog=loaded)
    if verdict.status == INVALID or not verdict.code:
        reasons = [problem.message for problem in verdict.problems]
        reasons += [f"The code lacks its {join_words(list(verdict.missing), 'and')}"] * bool(
            verdict.missing
        )
        blockers = tuple(Blocker("conflict", f"{reason}.") for reason in reasons)
        return Selection("infeasible", basis(tariff), tariff.currency, None, (), blockers)
    own, values = values_of(loaded, verdict)
    case = bare_case(loaded, own, values, speed)
    if case is None:
        raise InputError(f"{own.name} has no ratings, so nothing can be compared with it")
    ratings, motor = dict(case.procedure.ratings(case)), _motor_of(case, speed)
    if motor.frame:
        ratings["max_input_speed"] = min(speed, ratings["max_input_speed"] or speed)
    duty = Duty(
        verdict.code,
        ratings["rated_torque"] or 1e-6,
        ratings["peak_torque"],
        speed / case.ratio,
        motor,
    )
    sizer = Sizer(loaded, duty, names, lambda p: standing_in(p, case.ratio, tolerance, ratings))
    original = alternative(sizer, own, values, space_of(own, True).pinned(values), tariff)
    traits = traits_of(loaded, own, values, speed, original)
    others = [found for found in sizer.candidates() if not _is_itself(found, own, values)]
    offers = list(_offers(others, traits, tariff, include_unconfirmed))
    hidden = sum(bool(found.space(True)) for found in others) - len(offers)
    best = islice(ranked(sizer, offers), top)
    notes = [f"Ratios within {show(tolerance)} %; ratings compared at {show(speed)} rpm input."]
    if ratings["rated_torque"] is None:
        notes.append(
            "The original has no printed torque rating: size the duty with select instead."
        )
        best = islice(best, 0)
    alternatives = tuple(_compared(sizer, offer, chosen, traits, tariff) for offer, chosen in best)
    return Selection(
        status="optimal" if alternatives else "infeasible",
        cost_basis=basis(tariff),
        currency=tariff.currency,
        duty=duty,
        alternatives=alternatives,
        blockers=() if alternatives else (_why_none(sizer, own, values, include_unconfirmed),),
        feasible=len(offers) if alternatives else 0,
        hidden_unconfirmed=hidden,
        notes=(*notes, *tariff.notes),
        original=original,
    )


def _settings(
    catalog: Catalog, tolerance: float | None, speed: float | None
) -> tuple[float, float]:
    defaults = {row["name"]: row.value("value") for row in common_table(catalog, "constants")}
    tolerance = defaults["replacement_ratio_tolerance"] if tolerance is None else tolerance
    speed = defaults["replacement_input_speed"] if speed is None else speed
    if not 0 <= tolerance <= 100:
        raise InputError("the ratio tolerance must be from 0 to 100 %")
    if not 1 <= speed <= 1e6:
        raise InputError("the input speed must be from 1 to 1,000,000 rpm")
    return tolerance, speed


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


def _is_itself(found: Candidate, series: Series, values: Mapping[str, str]) -> bool:
    own = {field: values[field] for field in gearbox_fields(series)}
    return found.series is series and all(
        own.get(f, v) == v for f, v in found.gearbox.values.items()
    )


def _offers(
    candidates: Sequence[Candidate], original: Traits, tariff: Tariff, unconfirmed: bool
) -> Iterator[Offer]:
    for found in candidates:
        if space := found.space(False) or found.space(unconfirmed):
            offer = costed(found, _most_alike(found.series, space, original), tariff, ())
            yield offer._replace(space=space)


def _most_alike(series: Series, space: Space, original: Traits) -> Space:
    """Keep every field value that can be kept, and then the output's form and diameter."""
    for name, value in original.values.items():
        # Two series may use one name for different motor flanges.
        comparable = name not in MOTOR_FIELDS or series is original.series
        if (
            comparable
            and name not in gearbox_fields(series)
            and value in space.values.get(name, ())
        ):
            space = space.pinned({name: value})
    for name in ("output_form", "output_diameter"):
        table, wanted = series.table_with(name), original.figures.get(name)
        if table and wanted:
            same = [row for row in table.table if row[name] == wanted.text.removesuffix(" mm")]
            rows = [tuple(row[key] for key in table.keys) for row in same]
            space = space.under([Relation(table.keys, rows)]) or space
    return space


def _compared(
    sizer: Sizer, offer: Offer, values: Mapping[str, str], original: Traits, tariff: Tariff
) -> Alternative:
    series = offer.candidate.series
    found = alternative(sizer, series, values, offer.space, tariff)
    traits = traits_of(sizer.catalog, series, values, sizer.duty.motor.speed or 0, found)
    notes = [note for note in found.notes if "motor.shaft_length" not in note]
    if sizer.duty.motor.shaft_diameter and not sizer.duty.motor.shaft_length:
        notes.append(
            "The motor's shaft length is not in the code: compare it with the limits shown."
        )
    if original.locks and not traits.locks:
        notes.insert(0, "The original can be self-locking; this one is not.")
    return attrs.evolve(
        found,
        differences=tuple(differences(original, traits)),
        drop_in=is_drop_in(original, traits),
        notes=tuple(notes),
    )


def _why_none(
    sizer: Sizer, series: Series, values: Mapping[str, str], unconfirmed: bool
) -> Blocker:
    def possible(*ignoring: str) -> bool:
        found = sizer.candidates(ignoring)
        return any(c.space(unconfirmed) for c in found if not _is_itself(c, series, values))

    if possible("motor fit", "coupling"):
        return Blocker(
            "conflict",
            "Some have the ratio and ratings, but none fits the same motor.",
            ("motor fit",),
        )
    if possible("motor fit", "coupling", "ratings"):
        return Blocker(
            "conflict",
            "Some have the ratio, but none has all of the original's ratings.",
            ("ratings",),
        )
    return Blocker("conflict", "No other gearbox has that ratio within the tolerance.", ("ratio",))
