"""The rules that field values break, in the user's terms."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import attrs

from configurator.errors import join_words
from configurator.files.numbers import NUMBER, format_choices
from configurator.model.series import Field, Remark, Rule, Series
from configurator.model.tables import UNCONFIRMED
from configurator.model.template import fill_in
from configurator.statuses import CheckStatus

_MOST_CHOICES = 24


@attrs.frozen
class Problem:
    """Why a code is not valid. `status` is `fail` or `unconfirmed`."""

    fields: tuple[str, ...]
    message: str
    source: str
    status: CheckStatus = CheckStatus.FAIL


def broken_rules(series: Series, values: Mapping[str, str]) -> list[Problem]:
    """Every value that its field lacks, and every broken rule whose fields all have a value."""
    unlisted = [name for name, value in values.items() if value not in series.fields[name].values]
    known = {name: value for name, value in values.items() if name not in unlisted}
    problems = [_no_such_value(series, name, values[name], known) for name in unlisted]
    broken = [rule for rule, key in _applicable(series, known) if not rule.permits(key)]
    for rule in broken:
        choices = _choices(series, rule, known)
        hopeless = not any(choices)
        # A wider rule that fails only because a narrower one does has nothing to add.
        follows = any(
            set(other.fields) < set(rule.fields)
            and (other.table is rule.table or other.fields[-1] == rule.fields[-1] or hopeless)
            for other in broken
        )
        if not (rule.allow and follows):
            message = _message(series, rule, known, choices)
            problems.append(Problem(_in_order(series, rule.fields), message, rule.source))
    return problems


def remarks(series: Series, values: Mapping[str, str]) -> tuple[list[Problem], list[str]]:
    """What is unconfirmed about these values, and notes on what is inferred."""
    found: dict[str, tuple[Rule, Remark]] = {}
    for rule, key in _applicable(series, values):
        if remark := rule.remarks.get(key):
            found.setdefault(remark.note, (rule, remark))
    doubts = [
        Problem(_in_order(series, rule.fields), remark.note, remark.source, CheckStatus.UNCONFIRMED)
        for rule, remark in found.values()
        if remark.status == UNCONFIRMED
    ]
    notes = [f"Inferred: {r.note}" for _, r in found.values() if r.status != UNCONFIRMED]
    return doubts, notes


def clash(series: Series, values: Mapping[str, str]) -> Problem:
    """Values that break no single rule, and that no code holds together."""
    touching = [rule for rule in series.rules if len(values.keys() & set(rule.fields)) > 1]
    source = touching[0].source if touching else series.where
    return Problem(
        _in_order(series, list(values)),
        f"No {series.name} code has {describe(series, values)}",
        source,
    )


def describe(series: Series, values: Mapping[str, str]) -> str:
    """`size 075 and ratio 100`."""
    fields = [(series.fields[name].label, value) for name, value in values.items()]
    words = [f"{label} {value}" if value else f"no {label}" for label, value in fields]
    return join_words(words, "and", most=len(words))


def distance(first: str, second: str) -> float | None:
    """How far apart two values are by their numbers, as the logarithm of their ratio."""
    numbers = [NUMBER.findall(value) for value in (first, second)]
    if not all(numbers):
        return None
    a, b = (float(found[-1][:15]) for found in numbers)
    return abs(math.log(a / b)) if a and b else None


def _applicable(
    series: Series, values: Mapping[str, str]
) -> Iterator[tuple[Rule, tuple[str, ...]]]:
    for rule in series.rules:
        if all(name in values for name in rule.fields):
            yield rule, tuple([values[name] for name in rule.fields])


def _no_such_value(series: Series, name: str, value: str, known: Mapping[str, str]) -> Problem:
    field = series.fields[name]
    rules = [
        rule
        for rule in series.rules
        if name in rule.fields and all(other in known for other in rule.fields if other != name)
    ]
    fitting: Sequence[str] = field.values
    for rule in rules:
        key = tuple([known.get(other) for other in rule.fields])
        permitted = _permitted(rule, key, field)
        fitting = [choice for choice in fitting if choice in permitted]
    narrowed = 0 < len(fitting) < len(field.values)
    choices = _listed(field, fitting if narrowed else field.values)
    message = f"{series.name} has no {field.label} {value[:40] or 'none'}; "
    message += f"this one can have {choices}" if narrowed else f"it has {choices}"
    listed = next(iter(field.listing.table), None) if field.listing else None
    return Problem((name,), message, listed.source if listed else field.where)


@lru_cache(maxsize=20_000)
def _permitted(rule: Rule, key: tuple[str | None, ...], field: Field) -> frozenset[str]:
    """The field's values that the rule permits in the place of the key's `None`."""
    return frozenset(
        choice
        for choice in field.values
        if rule.permits(tuple([choice if value is None else value for value in key]))
    )


def _choices(series: Series, rule: Rule, values: Mapping[str, str]) -> list[str]:
    """What the rule's last field could be instead."""
    others = [values[name] for name in rule.fields[:-1]]
    return [v for v in series.fields[rule.fields[-1]].values if rule.permits((*others, v))]


def _listed(field: Field, values: Sequence[str]) -> str:
    words = format_choices([value for value in values if value])
    return join_words(words, most=_MOST_CHOICES) or f"no {field.label}"


def _message(series: Series, rule: Rule, values: Mapping[str, str], choices: list[str]) -> str:
    last = series.fields[rule.fields[-1]]
    if rule.message is None or not choices:
        together = describe(series, {name: values[name] for name in rule.fields})
        hint = f"; the {last.label} can be {_listed(last, choices)}" if any(choices) else ""
        if rule.message is None or "{choices}" in rule.message:
            return f"{series.name} is not made with {together}{hint}"
    words = {name: value or "none" for name, value in values.items()}
    words |= {"series": series.name, "choices": _listed(last, choices)}
    words.setdefault("s", "" if choices == ["1"] else "s")
    return fill_in(rule.message, words)


def _in_order(series: Series, names: Sequence[str]) -> tuple[str, ...]:
    return tuple(name for name in series.fields if name in names)
