"""The motor that a line names: by power, poles, speed, IEC frame or listed name."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from configurator.errors import join_words
from configurator.files.numbers import format_number
from configurator.model.catalog import Catalog, common_table
from configurator.model.tables import Row
from configurator.model.words import any_word, word_file
from configurator.order_codes.lines.leftover import HOLE, Intent, Leftover

# Finds a listed motor in a text: where it starts and ends, and its listed name.
NameFinder = Callable[[str], tuple[int, int, str] | None]

_APART = r"(?<![\w/.])(?<![0-9],)"
_NUMBER = r"(?:[0-9]{1,5}(?:[.,][0-9]{1,3})?|\.[0-9]{1,3})"
_FLANGE = r"(?:IM ?)?B ?(?P<flange>5|14)(?![0-9])"
_JOINT = rf"[ ,:/(){HOLE}-]*"
_MAINS = (50, 60)
_POLES = (2, 4, 6, 8)
_MOST_SLIP = 0.15
# 0.37 kW is sold as 0.5 hp, and 0.18 kW as 0.25 hp.
_SAME_POWER = 0.07
_WEEKS = range(1, 54)


class LineMotor(NamedTuple):
    # Otherwise the gearbox only has to take it.
    ordered: bool = False
    name: str | None = None
    power: float | None = None
    poles: int | None = None
    speed: float | None = None
    # Frames 100 and 112 have the same shaft and flange, so those may stand for either.
    frames: tuple[str, ...] = ()
    flange: str | None = None
    servo: bool = False
    # Such as the voltage, as written.
    details: tuple[str, ...] = ()

    @property
    def description(self) -> str:
        parts = (
            self.name,
            self.power and f"{self.power:g} kW",
            self.poles and f"{self.poles}-pole",
            self.speed and f"{self.speed:g} rpm",
            len(self.frames) == 1 and f"IEC {self.frames[0]}",
            self.flange,
            *self.details,
        )
        return " ".join(part for part in parts if part)

    @property
    def title(self) -> str:
        return f"{'servo ' if self.servo else ''}motor {self.description}".strip()


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    motor, servo, frame, poles, rpm, details = (
        any_word("lines", kind)
        for kind in ("motor", "servo", "frame", "poles", "rpm", "motor_details")
    )
    units = "|".join(word_file("lines")["power_units"])
    patterns = {
        "word": rf"(?P<servo>{servo})|{motor}",
        "poles": rf"{_APART}([2468])[ -]?{poles}\.?|{poles}[ .:=]*([2468])(?![\w.,])",
        "short_poles": r"(?<![\w.])(?<![0-9][,/])([2468])-?P\b",
        "speed": rf"(?:\bn1 ?[=:]? ?|{_APART})([0-9][.,]?[0-9]{{3}}|[6-9][0-9]{{2}}) ?{rpm}"
        r"|\bn1 ?[=:] ?([0-9]{3,4})\b",
        "details": rf"{_APART}(?:3 ?[x×~] ?)?[1-6][0-9]{{2}}(?: ?[/-] ?[1-6][0-9]{{2}})* ?"
        r"V(?:AC|olt)?\b(?! [0-9]\b)|\bV\.? ?[1-6][0-9]{2}/[1-6][0-9]{2}\b"
        rf"|(?<![\w.])[56]0(?:/60)? ?Hz\b|\bHz ?[56]0\b|{details}(?![0-9])",
        "unit": rf"(?<![^\W\d])({units})(?![^\W\d])",
        "before": rf"(?:\bP[1n]? ?= ?|(?<![\w/.=])(?<![0-9][,:]))({_NUMBER}|[13]/[2348]) ?$",
        "behind": rf"\.?[ :=]*({_NUMBER})(?![\w/]|[.,][0-9])",
        "frame": rf"(?P<label>{frame}[ .:]*)?(?<![0-9])(?P<frame>[0-9]{{2,3}})"
        r"(?:(?: (?!B[68]))?[ABCSML]{1,2}(?:[ -]?(?P<poles>[2468]))?\b(?! ?(?:5|14)\b))?"
        rf"(?:[ /-]*{_FLANGE})?(?![\w]|[.,][0-9])",
        "flange": _FLANGE,
        "joint": _JOINT,
        "worded_joint": rf"{_JOINT}(?:{any_word('lines', 'motor_joints')} +)?",
        "delivery": rf"{any_word('lines', 'delivery')}[ .:]*(?:[^\W\d]+ +)?$",
        "motor_before": rf"(?:{motor}|{servo})[ .:]*$",
        "diameters": r"(?P<label>\b(?:P\.?A\.?M|IEC)[ .:]*)?(?:[øØ⌀] ?)?(?(label)|(?<![\w/.]))"
        r"([0-9]{1,2}) ?[/x×] ?[øØ⌀]?([0-9]{2,3})(?![0-9/])",
    }
    return {name: re.compile(pattern, re.IGNORECASE) for name, pattern in patterns.items()}


@lru_cache(maxsize=32)
def _frames_and_powers(catalog: Catalog) -> tuple[list[Row], set[float]]:
    powers = {row.value("power") for row in common_table(catalog, "iec_motors")}
    return list(common_table(catalog, "iec_frames")), powers


class MotorReader:
    """Takes a motor's words out of a line."""

    def __init__(self, catalog: Catalog, left: Leftover, find_name: NameFinder) -> None:
        self._left, self._find_name = left, find_name
        self._frames, self._listed_powers = _frames_and_powers(catalog)
        # The line less the words found so far, which are taken only if they make a motor.
        self._text = left.open
        self._places: list[tuple[int, int]] = []
        self.faults: list[str] = []
        self.declined = False

    def read(self) -> LineMotor | None:
        motor = self._described() or LineMotor()
        if fit := self._input_diameters():
            frames, flange = fit
            if motor.frames and (
                motor.frames[0] not in frames or motor.flange not in (None, flange)
            ):
                self.faults.append(
                    f"The input is given twice: {frames[0]} {flange} and {motor.title}"
                )
            motor = motor._replace(frames=motor.frames or frames, flange=flange)
        if motor.name and motor.frames:
            self.faults.append(f"The line gives both motor {motor.name} and an IEC motor's frame")
            motor = motor._replace(frames=(), flange=None)
        return motor if motor != LineMotor() else None

    def _described(self) -> LineMotor | None:
        named = self._find_name(self._text)
        if named:
            self._mark(*named[:2])
        words = self._all("word")
        poles = [int(found[1] or found[2]) for found in self._all("poles")]
        details = [" ".join(found[0].split()) for found in self._all("details")]
        speeds = [float(re.sub(r"\D", "", found[1] or found[2])) for found in self._all("speed")]
        poles += [int(found[1]) for found in self._all("short_poles")] if words or poles else []
        power = self._power()
        poles += [int(found[1]) for found in self._all("short_poles")] if power else []
        if not (named or words or power or poles):
            return None
        frames, flanges = self._frames_named(words, poles)
        servo = any(word["servo"] for word in words)
        if not (named or power or poles or frames or speeds or self._stands_alone(words)):
            return None
        if not (named or servo):
            poles += filter(None, map(_poles_at, speeds))
        for label, given in (
            ("pole count", poles),
            ("speed", speeds),
            ("frame", frames),
            ("flange", flanges),
        ):
            self._only_one(label, [str(value).removesuffix(".0") for value in given])
        return LineMotor(
            ordered=self._take_all(bool(named or power or poles)),
            name=named[2] if named else None,
            power=power,
            poles=next(iter(poles), None),
            speed=next(iter(speeds), None),
            frames=tuple(frames[:1]),
            flange=next(iter(flanges), None),
            servo=servo,
            details=tuple(details),
        )

    def _stands_alone(self, words: Sequence[re.Match[str]]) -> bool:
        """`with motor` says something, and the `motor` of `paint it like the motor` does not."""
        return any(self._left.intent(*word.span())[1:] != word.span() for word in words)

    def _take_all(self, specified: bool) -> bool:
        """Whether the motor is ordered. One known only by its frame must be asked for as such."""
        stretches: list[tuple[int, int]] = []
        joint = _patterns()["worded_joint"]
        for start, end in sorted(self._places):
            if stretches and joint.fullmatch(self._text, stretches[-1][1], start):
                start = stretches.pop()[0]
            stretches.append((start, end))
        asked = specified or any(self._left.lead(start) for start, _ in stretches)
        intents = set()
        for stretch in stretches:
            intent, start, end = self._left.intent(*stretch, qualified=True)
            intents.add(intent)
            if intent is not Intent.UNCLEAR:
                self._left.take(start, end)
        self.declined = Intent.DECLINED in intents
        return asked and intents == {Intent.ORDERED}

    def _mark(self, start: int, end: int) -> None:
        self._places.append((start, end))
        self._text = self._text[:start] + HOLE * (end - start) + self._text[end:]

    def _all(self, kind: str) -> list[re.Match[str]]:
        found = list(_patterns()[kind].finditer(self._text))
        for match in found:
            self._mark(*match.span())
        return found

    def _only_one(self, label: str, values: Sequence[str]) -> None:
        if len(different := list(dict.fromkeys(values))) > 1:
            both = join_words(different, "and")
            self.faults.append(f"The line gives more than one motor {label}: {both}")

    def _power(self) -> float | None:
        # Kilowatts first: they are exact, and horsepower is rounded.
        powers = [power for _, power in sorted(self._powers(), key=lambda found: found[0] != 1)]
        others = [power for power in powers if abs(power / powers[0] - 1) > _SAME_POWER]
        self._only_one("power", [f"{format_number(power)} kW" for power in powers[:1] + others])
        return powers[0] if powers else None

    def _powers(self) -> Iterator[tuple[float, float]]:
        """In `i=30 kW 0,37` the power is the number that touches the unit, or else the smaller."""
        for unit in _patterns()["unit"].finditer(self._text):
            factor = word_file("lines")["power_units"][unit[1].lower()]
            before = _patterns()["before"].search(self._text, 0, unit.start())
            # A `W 63` is some product's name.
            behind = len(unit[1]) > 1 and _patterns()["behind"].match(self._text, unit.end())
            sides = [found for found in (before, behind) if found and _value(found[1], factor)]
            if sides:
                touching = [
                    f for f in sides if unit.start() == f.end(1) or unit.end() == f.start(1)
                ]
                found = min(touching or sides, key=lambda side: _value(side[1], factor))
                start, end = min(found.start(), unit.start()), max(found.end(), unit.end())
                if not self._is_week(unit, found[1], start):
                    self._mark(start, end)
                    yield factor, self._rated(_value(found[1], factor), factor)

    def _is_week(self, unit: re.Match[str], number: str, start: int) -> bool:
        """`KW 12` is German for a calendar week, where it is a date or no motor's power."""
        if unit[1].lower() != "kw" or not number.isdecimal() or int(number) not in _WEEKS:
            return False
        line = self._left.open
        if unit[1] == "kW" or _patterns()["motor_before"].search(line, 0, start):
            return False
        unlisted = start == unit.start() and int(number) not in self._listed_powers
        return unlisted or bool(_patterns()["delivery"].search(line, 0, start))

    def _rated(self, power: float, factor: float) -> float:
        """Horsepower is a rounded name for the nearest standard motor."""
        nearest = min(self._listed_powers, key=lambda listed: abs(listed - power), default=power)
        in_horsepower = 0.5 < factor < 1
        is_standard = in_horsepower and abs(power / nearest - 1) <= _SAME_POWER
        return nearest if is_standard else float(f"{power:.3g}")

    def _frames_named(
        self, words: Sequence[re.Match[str]], poles: list[int]
    ) -> tuple[list[str], list[str]]:
        """Those that stand with the motor's words. Any other belongs to the code."""
        known, joint = {row["motor_frame"] for row in self._frames}, _patterns()["joint"]
        frames, flanges = [], []

        def follows(ends: Sequence[int], start: int) -> bool:
            return any(end <= start and joint.fullmatch(self._text, end, start) for end in ends)

        for found in _patterns()["frame"].finditer(self._text):
            start, end = found.span()
            telling = found["label"] or found["flange"] or found["poles"]
            behind = self._places if telling else [word.span() for word in words]
            before = self._left.lead(start) and any(follows([end], w.start()) for w in words)
            if found["frame"] in known and (before or follows([e for _, e in behind], start)):
                self._mark(start, end)
                frames.append(found["frame"])
                flanges += [f"B{found['flange']}"] if found["flange"] else []
                poles += [int(found["poles"])] if found["poles"] else []
        for found in _patterns()["flange"].finditer(self._text):
            if follows([end for _, end in self._places], found.start()):
                self._mark(*found.span())
                flanges.append(f"B{found['flange']}")
        return frames, flanges

    def _input_diameters(self) -> tuple[tuple[str, ...], str] | None:
        """`PAM 19/200` is the IEC motor with a shaft of 19 mm and a flange of 200 mm."""
        for found in _patterns()["diameters"].finditer(self._left.open):
            shaft, flange = found[2], found[3]
            sizes = ((row, (row["shaft_diameter"], row["flange_diameter"])) for row in self._frames)
            rows = [row for row, diameters in sizes if diameters == (shaft, flange)]
            if rows:
                self._left.take(*found.span())
                return tuple(row["motor_frame"] for row in rows), rows[0]["motor_flange"]
            if found["label"] and shaft not in {row["motor_frame"] for row in self._frames}:
                self._left.take(*found.span())
                self.faults.append(
                    f"No IEC motor has a shaft of {shaft} mm and a flange of {flange} mm"
                )
        return None


def _value(number: str, factor: float) -> float:
    """In kW. `1.500 W` has a thousands mark, and `1/2 hp` is a fraction."""
    if factor < 0.01 and re.fullmatch(r"[1-9][.,][0-9]{3}", number):
        number = re.sub(r"\D", "", number)
    above, _, below = number.replace(",", ".").partition("/")
    return float(above) / float(below or 1) * factor


def _poles_at(speed: float) -> int | None:
    """Of an induction motor, which runs a little slower than its field."""
    fields = ((poles, 120 * hertz / poles) for hertz in _MAINS for poles in _POLES)
    near = (poles for poles, field in fields if field * (1 - _MOST_SLIP) <= speed <= field)
    return next(near, None)
