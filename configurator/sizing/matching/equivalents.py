"""Our gearboxes that can stand in for another maker's."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from configurator.duties.motors.resolving import frame_number
from configurator.model.constants import common_constants, setting
from configurator.model.series import Series
from configurator.sizing.checks.motor_fit import MOTOR_FIELDS
from configurator.sizing.matching.checks import standing_in
from configurator.sizing.matching.fixings import fixings_of, with_fixings, with_part
from configurator.sizing.matching.foreign_gearbox import ForeignGearbox
from configurator.sizing.sizer import Candidate, Sizer
from configurator.solve.space import Space


class Match(NamedTuple):
    candidate: Candidate
    # Its variants that are most like the original.
    space: Space
    sizer: Sizer
    # It meets every rating that is known, and some are.
    meets: bool
    # How far its size is from the original's, as a share; `None` if it is another size.
    size_gap: float | None


class Equivalents:
    def __init__(self, theirs: ForeignGearbox, series: str | Sequence[str] = ()) -> None:
        self._theirs, self._scope = theirs, series

    def matches(self, include_unconfirmed: bool) -> tuple[list[Match], int]:
        """Those that meet every rating or are of its size, and how many more are unconfirmed."""
        found: dict[str, Match] = {}
        hidden = set()
        for lenient in (False, True) if self._theirs.is_rated else (True,):
            adapt = partial(standing_in, self._theirs.wanted._replace(lenient=lenient))
            sizer = Sizer(self._theirs.catalog, self._theirs.duty, self._scope, adapt)
            for candidate in self._candidates(sizer):
                name, gap = candidate.gearbox.name, self._size_gap(candidate)
                if name in found or (lenient and gap is None):
                    continue
                space = self._for_motor(candidate.series, candidate.space(False))
                doubtful = space or self._for_motor(candidate.series, candidate.space(True))
                if space or (doubtful and (lenient or include_unconfirmed)):
                    alike = self._most_alike(candidate.series, doubtful)
                    found[name] = Match(candidate, alike, sizer, not lenient, gap)
                elif doubtful:
                    hidden.add(name)
        return list(found.values()), len(hidden - found.keys())

    def _candidates(self, sizer: Sizer) -> Iterator[Candidate]:
        """Of the same layout, and with the same kind of motor input."""
        layout, is_iec = (
            setting(self._theirs.series, "shafts"),
            "motor_frame" in self._theirs.series.fields,
        )
        for series in sizer.series_in_scope():
            same_layout = not layout or setting(series, "shafts") == layout
            same_input = ("motor_frame" in series.fields) == is_iec
            allowed = sizer.offered(series) if self._scope or (same_layout and same_input) else None
            if allowed is not None:
                yield from sizer.candidates_in(series, allowed)

    def _for_motor(self, series: Series, space: Space) -> Space:
        if not space or "motor_frame" not in series.fields:
            return space
        if wanted := self._theirs.frames or self._theirs.frames_it_takes:
            frames = [v for v in space.values["motor_frame"] if frame_number(v) in wanted]
            space = space.where({"motor_frame": frames})
        if self._theirs.flange and "motor_flange" in series.fields:
            return space.pinned({"motor_flange": self._theirs.flange})
        fixed = setting(series, "motor_flange")
        return (
            space.where({"motor_frame": ()})
            if self._theirs.flange and fixed != self._theirs.flange
            else space
        )

    def _most_alike(self, series: Series, space: Space) -> Space:
        for extra in self._theirs.extras:
            space = space.where((setting(series, "extras") or {}).get(extra, {})) or space
        for name, field in series.fields.items():
            # An option such as an output flange, under whatever letters.
            if field.optional and self._theirs.values.get(name) and name not in MOTOR_FIELDS:
                space = space.where({name: field.values[1:]}) or space
        space = with_fixings(
            series, with_part(series, space, self._theirs.fixed_by), self._theirs.fixings
        )
        mounting = self._theirs.values.get("mounting")
        if mounting and mounting in space.values.get("mounting", ()):
            space = space.pinned({"mounting": mounting})
        return space

    def _size_gap(self, candidate: Candidate) -> float | None:
        """By centre distance; where neither has one, by the size's name, which is its width."""
        own = fixings_of(candidate.series, candidate.gearbox.values).get("centre_distance")
        theirs = self._theirs.fixings.get("centre_distance")
        if own and theirs:
            gap = abs(own[0] / theirs[0] - 1)
        elif own or theirs:
            return None
        else:
            try:
                gap = abs(
                    float(candidate.gearbox.values["size"]) / float(self._theirs.values["size"]) - 1
                )
            except (KeyError, ValueError, ZeroDivisionError):
                return None
        kind = "same" if self._theirs.ratings["rated_torque"] and own else "near"
        return (
            gap
            if 100 * gap <= common_constants(self._theirs.catalog)[f"{kind}_size_tolerance"]
            else None
        )
