"""A second, plain implementation of the sizing procedures, straight from the CSV tables.

It shares no code with the package. A duty is the dictionary of a duty file, in bare numbers.
"""

import csv
import math
from functools import cache
from itertools import pairwise
from pathlib import Path

CATALOG = Path(__file__).resolve().parents[2] / "catalog"
PASS, UNCONFIRMED, FAIL = "pass", "unconfirmed", "fail"
HYPOID, PLANETARY, RALPE = ["MTA", "HTA"], ["REP", "EP", "TEP"], ["M", "MT"]
WORM = ["SFK", "SRK", "BFK", "BRK", "SCFK", "SCRK", "BCFK", "BCRK"]
G = 9.80665


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


@cache
def table(name):
    folder = CATALOG if (CATALOG / f"{name}.csv").exists() else CATALOG / "tramec"
    with (folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def _index(name, keys):
    index = {}
    for row in table(name):
        figures = {key: _cell(text) for key, text in row.items()} | {"text": row}
        for series in row.get("series", "any").split():
            key = tuple(series if key == "series" else row[key] for key in keys)
            index.setdefault(key, []).append(figures)
    return index


def rows(name, **where):
    return _index(name, tuple(where)).get(tuple(where.values()), [])


def row(name, fields, keys):
    (found,) = rows(name, **{key: fields[key] for key in ["series", *keys.split()]})
    return found


def within(required, allowed, otherwise=FAIL):
    return PASS if required <= allowed * (1 + 1e-9) + 1e-12 else otherwise


def worst(statuses):
    return max(statuses, key=[PASS, UNCONFIRMED, FAIL].index, default=PASS)


def next_up(found, column, value):
    """The row with the smallest `column` that is at least `value`."""
    above = [r for r in found if r[column] >= value - 1e-9]
    return min(above, key=lambda r: r[column], default=None)


class Load:
    """The figures of a duty that do not depend on the gearbox."""

    def __init__(self, duty):
        self.get = duty.get
        self.is_cycle = "cycle" in duty
        self.motor = {"max_speed": 3000} if self.is_cycle else {"speed": 1400}
        if {"speed", "max_speed"} & set(duty.get("motor", {})):
            self.motor = {}
        self.motor |= duty.get("motor", {})
        self.hours, self.life = duty.get("hours_per_day", 8), duty.get("life", 20000)
        self.ambient = duty.get("ambient", 30)
        self.radial, self.axial = duty.get("radial_load", 0), duty.get("axial_load", 0)
        self.load_class = duty.get("load_class", "uniform")
        steps = []
        for step in duty.get("cycle", [duty | {"time": 1}]):
            ends = step["speed"] if isinstance(step["speed"], list) else [step["speed"]] * 2
            steps.append((step["time"], abs(step["torque"]), sum(ends) / 2, max(ends)))
        time = sum(t for t, _, _, _ in steps)
        running = sum(t for t, _, n, _ in steps if n)
        turns = sum(t * n for t, _, n, _ in steps)
        self.speed = max(top for *_, top in steps)
        self.highest = max(torque for _, torque, _, _ in steps)
        self.peak = max(self.highest, duty.get("peak_torque", 0))
        self.cubic = (sum(t * n * torque**3 for t, torque, n, _ in steps) / turns) ** (1 / 3)
        self.rms = math.sqrt(sum(t * torque**2 for t, torque, _, _ in steps) / time)
        self.running = max((torque for _, torque, n, top in steps if n == top), default=0)
        self.design = max(self.running, self.cubic)
        self.has_peak = self.is_cycle or "peak_torque" in duty
        self.seconds = time
        self.speed_with_pauses, self.speed_running = turns / time, turns / running
        self.share = 100 * running / time
        if self.is_cycle:
            self.starts = 3600 / time
            self.run_seconds = running
        else:
            self.starts = duty.get("starts_per_hour", 2)
            self.run_seconds = math.inf


def input_speed(load, ratio):
    return load.motor.get("speed") or load.speed * ratio


def every_family(load, ratio, efficiency, backlash, peak=0):
    motor = load.motor
    if "speed" in motor:
        off = abs(motor["speed"] / ratio - load.speed) / load.speed * 100
        yield "speed", within(off, load.get("speed_tolerance", 10))
    else:
        yield "speed", within(load.speed * ratio, motor["max_speed"])
        if not {"rated_torque", "peak_torque", "power"} & set(motor):
            yield "least speed", within(motor["max_speed"] / 2, load.speed * ratio)
    if "peak_torque" in motor:
        yield "motor peak", within(max(peak, load.peak), motor["peak_torque"] * ratio * efficiency)
    if "rated_torque" in motor:
        yield "motor rated", within(load.rms, motor["rated_torque"] * ratio * efficiency)
    if "power" in motor:
        torque = motor["power"] * 9550 / (motor.get("speed") or motor["max_speed"])
        yield "motor power", within(load.rms, torque * ratio * efficiency)
    if load.get("max_backlash"):
        yield "backlash", within(backlash, load.get("max_backlash")) if backlash else UNCONFIRMED
    yield "ambient", PASS if -20 <= load.ambient <= 40 else UNCONFIRMED


def motor_dimensions(motor):
    if "frame" not in motor:
        return motor
    frame, flange = motor["frame"].split()
    return rows("iec/frames", motor_frame=frame, motor_flange=flange)[0]


def same_mounting(motor, shaft, flange):
    pairs = [
        ("shaft_diameter", shaft),
        *((k, flange[k]) for k in ("pilot_diameter", "bolt_circle")),
    ]
    fits = all(abs(motor[key] - size) <= 0.05 + 1e-9 for key, size in pairs if key in motor)
    return PASS if fits else FAIL


def servo_fit(load, fields, family):
    motor = motor_dimensions(load.motor)
    if "shaft_diameter" not in motor:
        return
    body = "size stages" if family == "hypoid" else "size"
    bore = row(f"{family}/input_shafts", fields, f"{body} input_shaft")["input_bore"]
    keys = "input_flange" if family == "hypoid" else "size input_flange"
    yield "fit", same_mounting(motor, bore, row(f"{family}/input_flanges", fields, keys))
    depth = row(f"{family}/inputs", fields, f"{body} input_shaft input_flange")
    yield "shaft too long", within(motor["shaft_length"], depth["max_shaft_length"])
    yield "shaft too short", within(depth["min_shaft_length"], motor["shaft_length"])


def servo(load, fields):
    family = "hypoid" if fields["series"] in HYPOID else "planetary"
    rating = row(f"{family}/ratings", fields, "size stages ratio")
    ratio, efficiency = rating["ratio"], rating["efficiency"]
    peak = load.peak
    if not load.get("peak_torque"):
        shock = {"uniform": 1, "moderate": 1.25, "heavy": 1.5}[load.load_class]
        peak = max(peak, load.running * shock)
    yield from every_family(load, ratio, efficiency, rating["backlash"], peak)
    if "frame" in load.motor:
        yield from standard_motor(load, "iec/motors", load.motor["frame"][:2], ratio, efficiency)
    yield from servo_fit(load, fields, family)
    if load.get("self_locking"):
        yield "self-locking", FAIL
    long = "long_life_" if rating.get("long_life") and load.life > rating["rated_life"] else ""
    yield "life", within(load.life, rating["long_life" if long else "rated_life"], UNCONFIRMED)
    rated, accelerating = rating[f"{long}rated_torque"], rating[f"{long}peak_torque"]
    if load.get("emergency_torque"):
        yield "emergency", within(load.get("emergency_torque"), rating[f"{long}emergency_torque"])

    if "peak_torque" in load.motor:
        peak = load.motor["peak_torque"] * ratio * efficiency
    if load.starts > 2000:
        peak *= 1.5 + 0.5 * (min(load.starts, 3000) - 2000) / 1000
    elif load.starts > 1000:
        peak *= 1.2 + 0.3 * (load.starts - 1000) / 1000
    yield "cycles", within(load.starts, 3000, UNCONFIRMED)
    use = 1 if load.share < 60 else 1.25 if load.share < 80 else 1.5
    scale = input_speed(load, ratio) / ratio / load.speed
    mean_speed = scale * (load.speed_with_pauses if family == "hypoid" else load.speed_running)
    continuous = load.share >= 60 or load.run_seconds >= 1200
    if not continuous:
        yield "peak", within(peak, accelerating)
        yield "rated", within(load.running, rated)
    elif family == "hypoid":
        yield "peak", within(peak * use, accelerating)
        yield "rated", within(load.cubic, rated)
    else:
        yield "rated", within(peak * use, rated)
    if continuous:
        yield "mean speed", within(mean_speed * ratio, rating["rated_input_speed"])
    yield "top speed", within(input_speed(load, ratio), rating["max_input_speed"])
    if family == "hypoid":
        yield from hypoid_loads(load, fields, mean_speed)
    else:
        yield from planetary_loads(load, fields, mean_speed)
    if fields["series"] == "REP":
        yield "heat", planetary_heat(load, fields, mean_speed, rating, continuous)


def hypoid_loads(load, fields, mean_speed):
    limits = row("hypoid/shaft_loads", fields, "size stages output_type")
    yield "radial", within(load.radial, limits["radial_load"])
    yield "axial", within(load.axial, limits["axial_load"])
    arm = 1000 * limits["tilting_moment"] / limits["radial_load"]
    if load.get("load_distance") is not None:
        arm = limits["load_b"] + load.get("load_distance")
    moment = (load.radial * arm + load.axial * load.get("axial_offset", 0)) / 1000
    yield "moment", within(moment, limits["tilting_moment"])
    if limits["bearing_capacity"] and load.axial > 0.4 * load.radial:
        yield "bearing life", UNCONFIRMED
    elif limits["bearing_capacity"] and moment:
        hours = 16666 / mean_speed * (limits["bearing_capacity"] / moment) ** 3.33
        yield "bearing life", within(load.life, hours)


def planetary_loads(load, fields, mean_speed):
    limits = row("planetary/output_shafts", fields, "size output_shaft")
    scale = min(1, limits["load_rating_speed"] / mean_speed) ** (1 / 3)
    radial = limits["radial_load"] * scale
    if load.get("load_distance") is not None:
        radial *= limits["load_a"] / (limits["load_b"] + load.get("load_distance"))
    yield "radial", within(load.radial, radial)
    yield "axial", within(load.axial, limits["axial_load"] * scale)


def interpolate(points, x):
    """Along the straight lines between the points; the first value below them."""
    points = sorted(points)
    if x <= points[0][0]:
        return points[0][1]
    (x0, y0), (x1, y1) = next(p for p in pairwise(points) if x <= p[1][0])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def cooling_factor(load):
    return {"fan": 1.45, "secondary": 1.25, "natural": 1, "enclosed": 0.5}[
        load.get("cooling", "natural")
    ]


def planetary_heat(load, fields, mean_speed, rating, continuous):
    ratio, efficiency = rating["ratio"], rating["efficiency"]
    heat = row("planetary/thermal", fields, "size stages")
    speed = mean_speed * ratio
    idle = interpolate(
        [(n, heat[f"no_load_loss_{n}"]) for n in (900, 1400, 2800, 3600)], min(speed, 3600)
    )
    idle *= max(1, speed / 3600) ** 2
    watts = load.cubic * mean_speed / (9.55 * efficiency)
    rise = (
        (idle + watts * heat["load_loss_factor"]) / heat["heat_dissipation"] / cooling_factor(load)
    )
    settled = load.ambient + rise
    if settled <= 95:
        return PASS
    run, tau = load.hours * 3600 if continuous else load.run_seconds, heat["thermal_time_constant"]
    after_one_run = rise * (1 - math.exp(-run / tau))
    after_many = after_one_run / (1 if continuous else 1 - math.exp(-load.seconds / tau))
    allowed = 95 - load.ambient
    return worst([within(after_one_run, allowed), within(after_many, allowed, UNCONFIRMED)])


def service_factor(name, load, starts):
    """Each of hours and starts steps up to the next column; past the last, the last is used."""
    found = rows(name, load_class=load.load_class)
    hours = next_up(found, "hours_per_day", load.hours)["hours_per_day"]
    found = [r for r in found if r["hours_per_day"] == hours]
    most = max(r["starts_per_hour"] for r in found)
    factor = next_up(found, "starts_per_hour", min(starts, most))["service_factor"]
    return factor, within(starts, most, UNCONFIRMED)


def frame_fit(load, frame, flange):
    (made,) = rows("iec/frames", motor_frame=frame, motor_flange=flange)
    return same_mounting(motor_dimensions(load.motor), made["shaft_diameter"], made)


def worm(load, fields):
    gearbox = row("worm/gearboxes", fields, "size ratio")
    ratio, combined = gearbox["ratio"], "/" in fields["size"]
    ratings = rows("worm/ratings", **{key: fields[key] for key in ("series", "size", "ratio")})
    speed, top = input_speed(load, ratio), max(r["input_speed"] for r in ratings)
    yield "top speed", within(speed, top, UNCONFIRMED if combined else FAIL)

    def at(n1, column):
        points = [(math.log(r["input_speed"]), r[column]) for r in ratings]
        return interpolate(points, math.log(min(n1, top)))

    rated, efficiency = at(speed, "rated_torque"), at(speed, "efficiency")
    yield from every_family(load, ratio, efficiency, gearbox["backlash"])
    starts = load.starts * (2 if load.motor.get("brake") else 1)
    factor, tabulated = service_factor("worm/service_factors", load, starts)
    factor *= {"engine": 1.3, "single_cylinder_engine": 1.5}.get(load.motor.get("kind"), 1)
    yield "starts", tabulated
    yield "rated", within(load.design * factor, rated)
    yield "peak", within(max(load.has_peak * load.peak, load.get("emergency_torque", 0)), rated)
    yield "life", within(load.life, 20000, UNCONFIRMED)
    power = load.design * speed / ratio / (9550 * efficiency)
    if gearbox["thermal_power"] and load.hours > 1.5:
        ambient = next_up(rows("worm/ambient_factors"), "ambient", min(load.ambient, 50))
        running = next_up(rows("worm/running_factors"), "minutes_per_hour", 0.6 * load.share)
        allowed = gearbox["thermal_power"] * (1 - at(1400, "efficiency")) / (1 - efficiency)
        allowed *= ambient["factor"] * running["factor"] * cooling_factor(load)
        yield "heat", within(power, allowed)
    if "motor_frame" in fields:
        yield "fit", frame_fit(load, fields["motor_frame"], fields["motor_flange"])
    if frame := load.motor.get("frame", "")[:2] or fields.get("motor_frame"):
        yield from standard_motor(load, "iec/motors", frame, ratio, efficiency)
    yield from worm_loads(load, fields, speed, ratio)
    if load.get("self_locking"):
        static = gearbox["static_efficiency"]
        if combined:
            static = row("worm/combined_locking", fields, "size ratio")["stage_static_efficiency"]
        yield "self-locking", PASS if static < 0.45 else UNCONFIRMED if static <= 0.55 else FAIL


def standard_motor(load, name, frame, ratio, efficiency):
    """Some catalogue motor in the code's frame is strong enough."""
    if set(load.motor) & {"power", "rated_torque", "peak_torque", "shaft_diameter", "kind"}:
        return
    speed = input_speed(load, ratio)
    speeds = {motor.get("speed", 1500) for motor in rows(name)}
    nominal = min(speeds, key=lambda n: max(n / speed, speed / n))
    powers = [m["power"] for m in rows(name, motor_frame=frame) if m.get("speed", 1500) == nominal]
    share = 1 if speed >= 0.9 * nominal else speed / nominal
    needed = load.design * speed / ratio / (9550 * efficiency)
    yield "motor", within(needed, share * max(powers)) if powers else UNCONFIRMED


def worm_loads(load, fields, n1, ratio):
    speed = n1 / ratio
    if n1 == 1400:  # the rows are these speeds, rounded
        speed = round(speed) if speed >= 10 else round(speed, 1)
    size = fields["size"].split("/")[-1]
    found = rows("worm/output_loads", series=fields["series"], output_size=size, bearings="ball")
    fastest = max(found, key=lambda r: r["output_speed"])
    limits = next_up(found, "output_speed", speed) or fastest
    scale = min(1, fastest["output_speed"] / speed) ** (1 / 3)
    place = 0.5
    if load.radial and load.get("load_distance") is not None:
        where = {"series": fields["series"], "output_size": size, "extra": "single_output_shaft"}
        place = load.get("load_distance") / rows("worm/extras", **where)[0]["extra_shaft_length"]
    factor = interpolate([(1 / 3, 1.25), (2 / 3, 0.75)], min(place, 2 / 3))
    yield "radial", within(load.radial, limits["radial_load"] * scale * factor)
    yield "place", within(place, 0.675, UNCONFIRMED)
    yield "axial", within(load.axial, limits["axial_load"] * scale)


def ralpe(load, fields):
    printed = rows("ralpe/selection", **{key: fields[key] for key in ("series", "size", "ratio")})
    ratio = float(fields["ratio"])
    speed = input_speed(load, ratio)
    yield "top speed", within(speed, 1500, UNCONFIRMED)
    yield "lubricant", PASS if load.ambient >= -15 else UNCONFIRMED
    yield "life", within(load.life, 20000, UNCONFIRMED)
    # A ratio without a selection row has no efficiency, so no motor can be ruled out.
    points = [(G * r["torque_mkg"], r["efficiency"]) for r in printed] or [(0, math.inf)]
    efficiency = interpolate(points, min(load.design, max(points)[0]))
    yield from every_family(load, ratio, efficiency, None)
    # The last column of starts has no upper end.
    factor, _ = service_factor("ralpe/service_factors", load, load.starts)
    if load.get("reversing") or "engine" in load.motor.get("kind", ""):
        factor *= 1.25
    capacity = G * max((r["torque_mkg"] for r in printed), default=0)
    most = max(capacity, G * row("ralpe/models", fields, "size")["max_torque_mkg"])
    peak = max(load.has_peak * load.peak, load.get("emergency_torque", 0))
    for name, torque in ("rated", load.design * factor), ("peak", peak):
        yield name, worst([within(torque, capacity, UNCONFIRMED), within(torque, most)])
    if fields.get("motor_frame"):
        yield "fit", frame_fit(load, fields["motor_frame"].removeprefix("IEC"), "B5")
        yield from standard_motor(load, "ralpe/motors", fields["motor_frame"], ratio, efficiency)
    if load.radial:
        columns = rows("ralpe/radial_loads", series=fields["series"], size=fields["size"])
        near = [r for r in columns if abs(r["output_speed"] / (speed / ratio) - 1) <= 0.02]
        column = near[0] if near else next_up(columns, "output_speed", speed / ratio)
        yield "radial", within(load.radial, G * column["radial_load_kg"]) if column else UNCONFIRMED
        shaft = row("ralpe/output_shafts", fields, "size type")["output_length"]
        yield "place", within(load.get("load_distance", 0), shaft / 2, UNCONFIRMED)
    if load.axial:
        yield "axial", within(load.axial, load.radial / 5, UNCONFIRMED)
    if load.get("self_locking"):
        yield "self-locking", FAIL if printed and efficiency > 0.5 else UNCONFIRMED


def checks(load, fields):
    """Each check of a valid code by name, with its status."""
    series = fields["series"]
    return dict((worm if series in WORM else ralpe if series in RALPE else servo)(load, fields))


def verdict(load, fields):
    return worst(checks(load, fields).values())
