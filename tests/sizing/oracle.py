"""A second, plain implementation of the sizing procedures, straight from the CSV tables.

It shares no code with the package. A duty is the dictionary of a duty file, in bare numbers.
"""

import math

from tests.sizing.oracle_load import Load
from tests.sizing.oracle_motor import Train, direct_start, drive, frames_for
from tests.sizing.oracle_tables import (
    CATALOG,
    FAIL,
    PASS,
    UNCONFIRMED,
    G,
    interpolate,
    next_up,
    row,
    rows,
    table,
    within,
    worst,
)

__all__ = ["CATALOG", "FAIL", "PASS", "UNCONFIRMED", "Load", "checks", "rows", "table", "verdict"]

HYPOID, PLANETARY, RALPE = ["MTA", "HTA"], ["REP", "EP", "TEP"], ["M", "MT"]
WORM = ["SFK", "SRK", "BFK", "BRK", "SCFK", "SCRK", "BCFK", "BCRK"]


def input_speed(load, ratio):
    return load.motor.get("speed") or load.speed * ratio


def speed_check(load, ratio):
    if "speed" in load.motor:
        off = abs(load.motor["speed"] / ratio - load.speed) / load.speed * 100
        return within(off, load.get("speed_tolerance", 10))
    return within(load.speed * ratio, load.top_motor_speed)


def is_searched(load, ratio):
    """A search leaves out the ratios that use less than half of an unknown drive's speed."""
    if "speed" in load.motor or load.knows_torque or "peak_torque" in load.motor:
        return True
    return within(load.top_motor_speed / 2, load.speed * ratio) == PASS


def every_family(load, train, backlash):
    yield "speed", speed_check(load, train.ratio)
    if load.inertia and "inertia" in load.motor:
        ratio = (load.inertia / train.ratio**2 + train.inertia) / load.motor["inertia"]
        most = load.get("max_inertia_ratio")
        yield "inertia ratio", within(ratio, most) if most else within(ratio, 30, UNCONFIRMED)
        if most and not train.inertia:
            yield "gearbox inertia", UNCONFIRMED
    if train.static <= 0.55:
        yield "jam", UNCONFIRMED if load.brakes_hard else PASS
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
    if load.power and not {"frame", "shaft_diameter"} & set(load.motor):
        frames = frames_for("iec/motors", load.power, load.motor["speed"])
        motors = [{"frame": f"{frame} {form}"} for frame in frames for form in ("B5", "B14")]
        fits = [worst(status for _, status in clamp_fit(m, fields, family)) for m in motors]
        yield "fit", min(fits, key=[PASS, UNCONFIRMED, FAIL].index)
    else:
        yield from clamp_fit(load.motor, fields, family)


def clamp_fit(given, fields, family):
    motor = motor_dimensions(given)
    if "shaft_diameter" not in motor:
        return
    body = "size stages" if family == "hypoid" else "size"
    bore = row(f"{family}/input_shafts", fields, f"{body} input_shaft")["input_bore"]
    keys = "input_flange" if family == "hypoid" else "size input_flange"
    flange = row(f"{family}/input_flanges", fields, keys)
    yield "fit", same_mounting(motor, bore, flange)
    depth = row(f"{family}/inputs", fields, f"{body} input_shaft input_flange")
    yield "shaft too long", within(motor["shaft_length"], depth["max_shaft_length"])
    clamped = motor["shaft_length"] - depth["min_shaft_length"]
    yield "shaft too short", within(0, clamped)
    yield "clamp", within(motor["shaft_diameter"] / 2, clamped, UNCONFIRMED)
    if given.get("frame", "").endswith("B14") and flange["text"]["bolt_hole"].startswith("M"):
        yield "tapped holes", UNCONFIRMED


def own_inertia(name, fields, keys):
    """In kg cm²; 0 where none is printed."""
    found = rows(name, **{key: fields.get(key) for key in ["series", *keys.split()]})
    return found[0]["inertia"] if found else 0


def servo(load, fields):
    family = "hypoid" if fields["series"] in HYPOID else "planetary"
    rating = row(f"{family}/ratings", fields, "size stages ratio")
    ratio, efficiency = rating["ratio"], rating["efficiency"]
    load = load.through(ratio, efficiency)
    peak = load.peak
    if not load.get("peak_torque"):
        shock = {"uniform": 1, "moderate": 1.25, "heavy": 1.5}[load.load_class]
        peak = max(peak, load.running * shock)
    inertia = own_inertia(f"{family}/inertia", fields, "size stages ratio input_shaft")
    train = Train(ratio, efficiency, efficiency, inertia, peak)
    yield from every_family(load, train, rating["backlash"])
    motor, found = drive(load, train, "iec/motors", load.frame)
    yield from found
    yield from servo_fit(load, fields, family)
    if load.must_lock:
        yield "self-locking", FAIL
    long = "long_life_" if rating.get("long_life") and load.life > rating["rated_life"] else ""
    yield "life", within(load.life, rating["long_life" if long else "rated_life"], UNCONFIRMED)
    rated, accelerating = rating[f"{long}rated_torque"], rating[f"{long}peak_torque"]
    if load.get("emergency_torque"):
        yield "emergency", within(load.get("emergency_torque"), rating[f"{long}emergency_torque"])

    yield from direct_start(load, train, motor, accelerating)
    if "peak_torque" in load.motor or "curve" in load.motor:
        most = load.motor.get("peak_torque") or max(peak for *_, peak in load.motor["curve"])
        peak = most * ratio * efficiency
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
    dimensions = {"shaft_diameter", "pilot_diameter", "bolt_circle"}
    if load.is_servo and not dimensions <= set(motor_dimensions(load.motor)):
        return FAIL
    if load.frame not in (None, frame):
        return FAIL
    (made,) = rows("iec/frames", motor_frame=frame, motor_flange=flange)
    return same_mounting(motor_dimensions(load.motor), made["shaft_diameter"], made)


def is_known_by_power(load):
    return {"power", "speed"} <= set(load.motor) and not {"frame", "shaft_diameter"} & set(
        load.motor
    )


def worm_frame(load, fields):
    """Whether a mains motor that is given by its power comes in the code's frame."""
    power, speed = load.motor["power"], load.motor["speed"]
    frames = frames_for("iec/motors", power, speed)
    if fields["motor_frame"] in frames:
        return PASS
    where = {key: fields[key] for key in ("series", "size", "ratio")}
    nominal = min((900, 1400, 2800), key=lambda n: abs(math.log(n / speed)))
    printed = [
        r["motor_power"] for r in rows("worm/gearmotors", **where) if r["input_speed"] == nominal
    ]
    if not any(abs(power / p - 1) <= 0.03 for p in printed):
        return FAIL
    made = {r["motor_frame"] for r in rows("worm/motor_inputs", **where)}
    nearest = min(made, key=lambda size: min(abs(size - int(frame)) for frame in frames))
    return PASS if int(fields["motor_frame"]) == nearest else UNCONFIRMED


def worm(load, fields):
    gearbox = row("worm/gearboxes", fields, "size ratio")
    ratio, combined = gearbox["ratio"], "/" in fields["size"]
    ratings = rows("worm/ratings", **{key: fields[key] for key in ("series", "size", "ratio")})
    speed, top = input_speed(load, ratio), max(r["input_speed"] for r in ratings)
    yield "top speed", within(speed, 1500, UNCONFIRMED) if combined else within(speed, top)

    def at(n1, column):
        points = [(math.log(r["input_speed"]), r[column]) for r in ratings]
        return interpolate(points, math.log(min(n1, top)))

    rated, efficiency = at(speed, "rated_torque"), at(speed, "efficiency")
    if combined and speed > 1400:
        rated *= 1400 / speed
    static = starting = gearbox["static_efficiency"]
    if combined:
        stages = row("worm/combined_locking", fields, "size ratio")
        static, starting = stages["stage_static_efficiency"], stages["starting_efficiency"]
    if "motor_frame" in fields:
        inertia = own_inertia("worm/inertia", fields, "size ratio motor_frame")
    else:
        inertia = own_inertia("worm/shaft_inertia", fields, "size ratio")
    load = load.through(ratio, efficiency)
    train = Train(ratio, efficiency, starting, inertia, load.peak)
    yield from every_family(load, train, gearbox["backlash"])
    starts = load.starts * (2 if load.has_brake else 1)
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
        allowed = (
            gearbox["thermal_power"] * ambient["factor"] * running["factor"] * cooling_factor(load)
        )
        allowed *= min(1, (1 - at(1400, "efficiency")) / (1 - efficiency))
        yield "heat", within(power, allowed, FAIL if speed == 1400 else UNCONFIRMED)
    if "motor_frame" in fields:
        yield "fit", frame_fit(load, fields["motor_frame"], fields["motor_flange"])
        if is_known_by_power(load):
            yield "frame", worm_frame(load, fields)
    motor, found = drive(load, train, "iec/motors", load.frame or fields.get("motor_frame"))
    yield from found
    yield from direct_start(load, train, motor, rated)
    yield from worm_loads(load, fields, speed, ratio)
    if load.must_lock:
        yield "self-locking", PASS if static < 0.45 else UNCONFIRMED if static <= 0.55 else FAIL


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
    yield "printed", PASS if printed else UNCONFIRMED
    points = [(r["power"] if load.power else G * r["torque_mkg"], r["efficiency"]) for r in printed]
    points = points or [(0, 1)]
    efficiency = interpolate(points, min(load.power or load.design, max(points)[0]))
    load = load.through(ratio, efficiency if printed else 0)
    train = Train(ratio, efficiency, efficiency, 0, load.peak)
    yield from every_family(load, train, None)
    # The last column of starts has no upper end.
    factor, _ = service_factor("ralpe/service_factors", load, load.starts)
    if load.reverses or "engine" in load.motor.get("kind", ""):
        factor *= 1.25
    capacity = G * max((r["torque_mkg"] for r in printed), default=0)
    most = max(capacity, G * row("ralpe/models", fields, "size")["max_torque_mkg"])
    peak = max(load.has_peak * load.peak, load.get("emergency_torque", 0))
    for name, torque in ("rated", load.design * factor), ("peak", peak):
        yield name, worst([within(torque, capacity, UNCONFIRMED), within(torque, most)])
    frame = fields["motor_frame"]
    yield "fit", frame_fit(load, frame.removeprefix("IEC"), "B5")
    if is_known_by_power(load):
        frames = frames_for("ralpe/motors", load.motor["power"], speed)
        yield "frame", PASS if frame in frames else FAIL
    # A ratio without a selection row has no efficiency, so no motor can be ruled out.
    motor, found = drive(load, train, "ralpe/motors", frame) if printed else ({}, [])
    yield from found
    yield from direct_start(load, train, motor, capacity, most)
    if "power" in motor and printed:
        strongest = max(r["power"] for r in printed)
        yield "printed power", within(motor["power"], 1.03 * strongest, UNCONFIRMED)
    if load.radial:
        columns = rows("ralpe/radial_loads", series=fields["series"], size=fields["size"])
        near = [r for r in columns if abs(r["output_speed"] / (speed / ratio) - 1) <= 0.02]
        column = near[0] if near else next_up(columns, "output_speed", speed / ratio)
        yield "radial", within(load.radial, G * column["radial_load_kg"]) if column else UNCONFIRMED
        shaft = row("ralpe/output_shafts", fields, "size type")["output_length"]
        yield "place", within(load.get("load_distance", 0), shaft / 2, UNCONFIRMED)
    if load.axial:
        yield "axial", within(load.axial, load.radial / 5, UNCONFIRMED)
    if load.must_lock:
        yield "self-locking", FAIL if printed and efficiency > 0.5 else UNCONFIRMED


def checks(load, fields):
    """Each check of a valid code by name, with its status."""
    series = fields["series"]
    return dict((worm if series in WORM else ralpe if series in RALPE else servo)(load, fields))


def verdict(load, fields):
    return worst(checks(load, fields).values())
