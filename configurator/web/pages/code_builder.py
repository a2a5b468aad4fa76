"""One step of building a code, within a duty if there is one."""

from collections.abc import Collection, Mapping

import attrs

from configurator import public
from configurator.public import Configuration, Duty, FieldChoices, Options, Verdict
from configurator.web.server_data import ServerData

_OPEN = "?"
_RULED_OUT = "Not offered for this duty"


@attrs.frozen
class CodeBuilder:
    server: ServerData
    series: str
    duty: Duty | None
    unconfirmed: bool
    # The extras, motor and remarks that go with the code.
    additions: str = ""

    def build(self, pins: Mapping[str, str]) -> tuple[Configuration, Verdict | None]:
        """The verdict comes once the code is complete."""
        built = self._configure(pins)
        if self.duty:
            built = self._within_duty(built, pins)
        if not built.complete:
            return self._with_misfits(built), None
        verdict = public.validate(
            self._line(built),
            duty=self.duty,
            prices=self.server.prices,
            suggest=False,
            catalog=self.server.catalog,
        )
        # Only the verdict's price includes the duty's order extras.
        return attrs.evolve(built, cost=verdict.cost) if self.server.prices else built, verdict

    def _line(self, built: Configuration) -> str:
        gap = "" if self.additions.startswith(";") else " "
        return f"{built.code}{gap}{self.additions}".strip()

    def _with_misfits(self, built: Configuration) -> Configuration:
        """Tells at once of a choice that the extras or the motor rule out."""
        if not (self.additions and built.count):
            return built
        verdict = public.validate(self._line(built), suggest=False, catalog=self.server.catalog)
        misfits = [problem.message for problem in verdict.problems if problem.status == "fail"]
        return attrs.evolve(built, notes=(*misfits, *built.notes))

    def _configure(self, pins: Mapping[str, str]) -> Configuration:
        return public.configure(
            self.series,
            pins,
            prices=self.server.prices,
            include_unconfirmed=self.unconfirmed,
            catalog=self.server.catalog,
        )

    def _within_duty(self, built: Configuration, pins: Mapping[str, str]) -> Configuration:
        values = {field.field: pins.get(field.field, _OPEN) for field in built.fields}
        left = self._carrying(values)
        fields = []
        for field in built.fields:
            name = field.field
            carrying = {*left.options.get(name, ())}
            if name in pins:
                carrying |= {*self._carrying({**values, name: _OPEN}).options.get(name, ())}
            fields.append(_narrowed(field, carrying))
        if left.count:
            forced = {name: values[0] for name, values in left.options.items() if len(values) == 1}
            built = self._configure({**forced, **pins})
        elif built.count:
            built = attrs.evolve(built, notes=("No such code meets the duty.", *built.notes))
        return attrs.evolve(built, count=left.count, fields=tuple(fields))

    def _carrying(self, values: Mapping[str, str]) -> Options:
        pinned = (f"{name}={value or 'none'}" for name, value in values.items())
        return public.options(
            " ".join([f"series={self.series}", *pinned]),
            duty=self.duty,
            include_unconfirmed=self.unconfirmed,
            catalog=self.server.catalog,
        )


def _narrowed(field: FieldChoices, carrying: Collection[str]) -> FieldChoices:
    """Rules out the values that are made, but with which no code carries the duty."""
    choices = (
        attrs.evolve(choice, possible=False, reason=_RULED_OUT)
        if choice.possible and choice.value not in carrying
        else choice
        for choice in field.choices
    )
    return attrs.evolve(field, choices=tuple(choices))
