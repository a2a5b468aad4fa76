"""Options that a line asks for in words, as values of the code's fields."""

from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from configurator.errors import join_words
from configurator.model.series import Series
from configurator.order_codes.lines.additions import Wish
from configurator.order_codes.problems import Problem
from configurator.order_codes.ruling import ruling_on

TEXT = "the text"


class Granted(NamedTuple):
    values: dict[str, str]
    # The fields for which the words leave a choice.
    choices: dict[str, tuple[str, ...]]
    notes: list[str]
    problems: list[Problem]


def grant(series: Series, given: Mapping[str, str], wishes: Sequence[Wish]) -> Granted:
    granted = Granted(dict(given), {}, [], [])
    for wish in wishes:
        if wish.field not in series.fields:
            message = f"'{wish.words}' is not made for {series.name}"
            granted.problems.extend([Problem((), message, TEXT)] if wish.patterns else [])
        elif wish.field in granted.values:
            value, label = granted.values[wish.field], series.fields[wish.field].label
            if not _is_wished(value, wish):
                message = f"The line says '{wish.words}', but its {label} is {value or 'none'}"
                granted.problems.append(Problem((wish.field,), message, TEXT))
        else:
            _choose(series, wish, granted)
    return granted


def _is_wished(value: str, wish: Wish) -> bool:
    return any(fnmatchcase(value, p) for p in wish.patterns) if wish.patterns else not value


def _choose(series: Series, wish: Wish, granted: Granted) -> None:
    field, values = series.fields[wish.field], granted.values
    wished = [v for v in granted.choices.pop(field.name, field.values) if _is_wished(v, wish)]
    if not wished:
        made = join_words([value for value in field.values if value])
        message = f"'{wish.words}' is not made for {series.name}; its {field.label} can be {made}"
        granted.problems.append(Problem((field.name,), message, TEXT))
        return
    rulings = {value: ruling_on(series, {**values, field.name: value}) for value in wished}
    possible = {value: ruling.values for value, ruling in rulings.items() if not ruling.broken}
    if len(possible) > 1:
        granted.choices[field.name] = tuple(possible)
        first, *others = possible.values()
        anyway = ruling_on(series, values).values
        for name, value in first.items():
            if value and name not in anyway and all(o.get(name) == value for o in others):
                values[name] = value
                label = series.fields[name].label
                granted.notes.append(f"Filled in: {label} {value}, to go with '{wish.words}'.")
    elif possible or len(wished) == 1:  # if it is not made, the rules will say why
        values[field.name] = value = next(iter(possible or wished))
        if value and wish.words.endswith(value):
            granted.notes.append(f"Filled in: {field.label} {value}, that of the motor.")
        elif value:
            granted.notes.append(f"Read '{wish.words}' as {field.label} {value}.")
    elif not ruling_on(series, values).broken:
        cause = rulings[wished[0]].broken[0]
        message = f"'{wish.words}' does not go with this code: {cause.message}"
        granted.problems.append(Problem(cause.fields, message, cause.source))
