"""Valid codes drawn at random, and the ways in which people respell them."""

import random
import re

import configurator
from configurator.model.catalog import series_named
from configurator.solve.space import space_of

CATALOG = configurator.load_catalog()


def drawn(name, count, seed=0):
    """`count` confirmed codes of a series, each as its text and its field values."""
    series, chance = series_named(CATALOG, name), random.Random(f"{name} {seed}")
    for _ in range(count):
        space, values = space_of(series, False), {}
        for field in series.fields:
            values[field] = chance.choice(space.values[field])
            space = space.pinned({field: values[field]})
        yield series.write(values), values


def _field(name, spell):
    """A respelling of one field, if the code has it."""

    def respell(series, values):
        changed = {name: spell(values[name])} if values.get(name) else {}
        return series.write(values | changed)

    return respell


def _text(spell):
    return lambda series, values: spell(series.write(values))


def _separated(separator):
    return _text(lambda code: code.replace(" ", separator))


def _around(form):
    return _text(form.format)


def _with_maker(series, values):
    return f"{series.heading.maker} {series.write(values).removeprefix(series.heading.maker)}"


def _by_name(series, values):
    given = [f"{field}={value}" for field, value in reversed(values.items()) if value]
    return " ".join([series.template.head, *given])


SEPARATORS = ["-", "_", "/", ";", "|", "\t", "\xa0", "\u202f", "–", "—", "‑", " - ", ", ", "  "]
RATIOS = ["i={}", "i = {}", "I{}", "(i={})", "1/{}", "1:{}", "{}:1", "i=1/{}", "ratio {}"]
FRAMES = ["PAM {}", "PAM{}", "P.A.M. {}", "IEC {}", "IEC{}"]
SURROUNDINGS = ['"{}"', "“{}”", "«{}»", "'{}',", " {}. ", "{};", "({})", "\u200b{}\ufeff", "*{}*"]
WORDS = ["gearbox {}", "Riduttore {}", "{} Getriebe", "reductor: {}", "Réducteur {}"]
RESPELLINGS = {
    "lower case": _text(str.lower),
    "upper case": _text(str.upper),
    "title case": _text(str.title),
    "no separators": _separated(""),
    "commas": _separated(","),
    "points": _separated("."),
    "decimal commas": _text(lambda code: code.replace(".", ",")),
    "O for 0": _text(lambda code: code.replace("0", "O")),
    "split tokens": _text(lambda code: re.sub(r"(?<=[A-Z])(?=[0-9])", " ", code)),
    "padded size": _field("size", lambda size: "/".join(n.zfill(3) for n in size.split("/"))),
    "unpadded size": _field("size", lambda size: size.lstrip("0")),
    "maker": _with_maker,
    "fields by name": _by_name,
    **{f"separator {mark!r}": _separated(mark) for mark in SEPARATORS},
    **{f"ratio as {form}": _field("ratio", form.format) for form in RATIOS},
    **{
        f"frame as {form}": _field("motor_frame", lambda v, f=form: f.format(v.lstrip("IEC")))
        for form in FRAMES
    },
    **{f"within {form!r}": _around(form) for form in SURROUNDINGS + WORDS},
}
