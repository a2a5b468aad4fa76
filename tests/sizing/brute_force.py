"""Every gearbox and the variants that sizing tells apart, listed from the CSV tables."""

import math
import random
from functools import cache
from itertools import product
from typing import NamedTuple

from tests.sizing import oracle
from tests.sizing.oracle import FAIL, PASS, UNCONFIRMED, rows, table

SERIES = [*oracle.HYPOID, *oracle.PLANETARY, *oracle.WORM, *oracle.RALPE]
KINDS = ["rack", "chain", "belt", "wheel", "hoist", "screw", "table", "arm"]
MOTORS = ["drive", "listed servo", "mains motor", "named motor", "data sheet"]
POWERS = [0.09, 0.13, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4]


class Gearbox(NamedTuple):
    fields: dict
    # Each option is some fields, and whether the tables leave it unconfirmed.
    outputs: list
    inputs: list


def key_of(fields):
    return tuple(fields.get(name) for name in ("series", "size", "stages", "ratio"))


def code_of(fields):
    if fields["series"] in oracle.RALPE:
        head = f"RALPE {fields['size']}-{fields['type']} {fields['ratio']}"
        return " ".join(filter(None, [head, fields.get("motor_frame"), "FACE1"]))
    if fields["series"] in oracle.WORM:
        order = "series size version ratio motor_frame motor_flange bore execution"
        return " ".join(fields[name] for name in order.split() if name in fields) + " B3"
    order = "series size stages layout ratio output_type output_shaft output_flange input_shaft"
    return " ".join(fields[n] for n in [*order.split(), "input_flange"] if n in fields) + " B5"


def _options(name, fields, keys, taken, **fixed):
    found = rows(name, **{key: fields[key] for key in ["series", *keys.split()]})
    return [
        ({key: row["text"][key] for key in taken.split()} | fixed, row["status"] == UNCONFIRMED)
        for row in found
    ]


def _servo(fields, family):
    fields["layout"] = rows(f"{family}/layouts", series=fields["series"])[0]["layout"]
    if family == "planetary":
        outputs = _options("planetary/outputs", fields, "size", "output_shaft output_flange")
    else:
        taken = "output_type output_shaft"
        flange = rows("hypoid/output_flanges", series=fields["series"])[0]["output_flange"]
        outputs = _options("hypoid/output_shafts", fields, "size", taken, output_flange=flange)
    body = "size stages" if family == "hypoid" else "size"
    shafts = _options(f"{family}/input_shafts", fields, body, "input_shaft")
    doubted = [shaft["input_shaft"] for shaft, doubt in shafts if doubt]
    inputs = [
        (values, doubt or values["input_shaft"] in doubted)
        for values, doubt in _options(f"{family}/inputs", fields, body, "input_shaft input_flange")
        if not values["input_flange"].startswith("NF")
    ]
    return Gearbox(fields, outputs, inputs)


def _worm(fields):
    size = fields["size"].split("/")[-1]
    bores = rows("worm/bores", series=fields["series"], output_size=size, standard="yes")
    output = {"version": "P", "bore": bores[0]["bore"]}
    output |= {"execution": "a"} if "/" in fields["size"] else {}
    unclear = _options("worm/execution_limits", fields, "size", "motor_frame motor_flange")
    inputs = _options("worm/motor_inputs", fields, "size ratio", "motor_frame motor_flange")
    inputs = [(values, doubt or (values, True) in unclear) for values, doubt in inputs]
    return Gearbox(fields, [(output, False)], inputs or [({}, False)])


def _ralpe(fields):
    kind = {"M": "MM", "MT": "MMT"}[fields["series"]]
    inputs = _options("ralpe/motor_inputs", fields, "size ratio", "motor_frame")
    return Gearbox(fields, [({"type": kind}, False)], inputs)


@cache
def gearboxes():
    makers = {
        "hypoid/ratings": lambda fields: _servo(fields, "hypoid"),
        "planetary/ratings": lambda fields: _servo(fields, "planetary"),
        "worm/gearboxes": _worm,
        "ralpe/gearboxes": _ralpe,
    }
    return [
        make({"series": series} | {k: row[k] for k in ("size", "stages", "ratio") if k in row})
        for name, make in makers.items()
        for row in table(name)
        for series in row["series"].split()
    ]


def gives_the_speed(load, gearbox):
    return oracle.speed_check(load, float(gearbox.fields["ratio"])) == PASS


def variants(load, gearbox):
    """The fields of each variant, with the verdict on it. Inputs that cannot differ are skipped."""
    inputs = gearbox.inputs
    if "stages" in gearbox.fields:
        family = "hypoid" if gearbox.fields["series"] in oracle.HYPOID else "planetary"
        alike = {}
        for option in inputs:
            fit = oracle.servo_fit(load, gearbox.fields | option[0], family)
            # The clamp's inertia counts where the rotor's is given.
            shaft = "inertia" in load.motor and option[0]["input_shaft"]
            status = oracle.worst(status for _, status in fit)
            alike.setdefault((option[1], status, status != FAIL and shaft), option)
        inputs = alike.values()
    for (output, doubt), (motor, other_doubt) in product(gearbox.outputs, inputs):
        fields = gearbox.fields | output | motor
        listed = UNCONFIRMED if doubt or other_doubt else PASS
        yield fields, oracle.worst([listed, oracle.verdict(load, fields)])


class Draw(random.Random):
    def between(self, low, high):
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def some(self, chance, **choices):
        return {key: value for key, value in choices.items() if self.random() < chance}


def random_duty(seed):
    """Even seeds are steady duties and odd ones cycles."""
    rng = Draw(seed)
    between, some = rng.between, rng.some

    torque = between(4, 500)
    speed = between(0.3, 10) if rng.random() < 0.2 else between(10, 700)
    duty = {"torque": torque, "speed": speed}
    duty |= some(0.25, peak_torque=torque * rng.uniform(1, 3), starts_per_hour=between(1, 3500))
    motor = rng.choice(
        [{}, {}, {"speed": 900}, {"speed": 2800}, {"max_speed": between(1000, 6000)}]
    )
    if seed % 2:
        ramp, run = between(0.1, 3), between(0.2, 2000)
        steps = [
            (ramp, torque * rng.uniform(1, 2.5), [0, speed]),
            (run, torque, speed),
            (ramp, -torque * rng.uniform(0, 1), [speed, 0]),
            (run * between(0.1, 8), 0, 0),
        ]
        duty = {"cycle": [dict(zip(("time", "torque", "speed"), s, strict=True)) for s in steps]}
    duty |= some(
        0.4,
        radial_load=between(200, 6000),
        load_class=rng.choice(["moderate", "heavy"]),
        hours_per_day=rng.choice([1, 4, 10, 16, 24]),
    )
    duty |= some(
        0.12,
        axial_load=between(50, 1500),
        load_distance=between(5, 60),
        ambient=rng.randint(-25, 50),
        life=between(10_000, 120_000),
        max_backlash=between(4, 20),
        self_locking=True,
        reversing=True,
        cooling=rng.choice(["fan", "enclosed"]),
        speed_tolerance=between(2, 30),
        emergency_torque=torque * 3,
    )
    at_motor = torque * speed / 1500
    motor |= some(
        0.15,
        rated_torque=at_motor * between(0.7, 3),
        peak_torque=at_motor * between(1.5, 5),
        brake=True,
    )
    servo = {"shaft_diameter": 19, "shaft_length": 35, "pilot_diameter": 70, "bolt_circle": 90}
    motor |= rng.choice([{}, {}, {}, {}, servo, {"frame": "71 B14"}, {"frame": "80 B5"}])
    return duty | {"motor": motor}


def random_machine(rng, kind, ramps):
    """An [application] that turns its shaft at a speed that gearboxes give."""
    between, some = rng.between, rng.some
    speed = between(100, 500) if kind == "screw" else between(8, 200 if ramps else 120)
    machine = {"kind": kind, "mass": between(10, 400)}
    if kind == "arm":
        machine |= {"mass": between(2, 40), "radius": between(100, 600)}
        machine |= some(0.3, axis="vertical")
    elif kind == "screw":
        machine |= {"mass": between(100, 3000), "lead": rng.choice([5, 10, 20, 40])}
        machine |= rng.choice([{}, {"screw_diameter": 32, "screw_length": between(500, 2000)}])
    elif kind == "table":
        machine["diameter"] = between(400, 1200)
    else:
        machine["diameter"] = between(50, 250)
        machine["mass"] *= {"hoist": 0.4, "wheel": 8}.get(kind, 1)
        machine |= some(0.3, pulley_mass=between(1, 20))
    if kind not in ("hoist", "table", "arm"):
        machine |= some(0.45, incline=rng.choice([3, 8] if kind == "wheel" else [10, 30, 90]))
    machine["friction"] = between(0.005, 0.03) if kind == "wheel" else between(0.01, 0.3)
    machine |= some(0.5, efficiency=between(0.6, 0.98))
    machine |= some(
        0.2,
        force=between(10, 300),
        torque=between(1, 20),
        inertia=between(10, 5000),
        return_mass=round(machine["mass"] * between(0.2, 2.5), 1),
    )
    if kind == "hoist" or (kind == "arm" and "axis" not in machine):
        machine |= some(0.3, counterweight=round(machine["mass"] * between(0.3, 0.9), 1))
    if rng.random() < 0.2:
        machine |= {"transmission_ratio": between(1.2, 3), "transmission_efficiency": 0.95}

    ramp, run = between(0.1, 2) if ramps else 0, between(0.3, 10 if ramps else 100)
    if not ramps and rng.random() < 0.4:  # a flywheel, for a long run-up
        machine["inertia"] = between(1e4, 1e6)
    if kind in ("table", "arm"):
        top, travel, per_second = {"speed": speed}, "angle", speed * 6
    else:
        per_second = speed / 60 * (machine.get("lead") or math.pi * machine["diameter"])
        top, travel = {"linear_speed": per_second / 1000}, "distance"
    way = {travel: per_second * (run + ramp)}
    pause = {"pause_time": run * between(0.2, 10)}
    if not ramps:
        return machine | top | rng.choice([{}, way | pause, {"run_time": run} | pause])
    up, whole = {"acceleration_time": ramp}, {"move_time": run + 2 * ramp}
    uneven = {"run_time": run, "deceleration_time": ramp * between(0.3, 2)}
    moves = [top | up | uneven, top | up | way, top | way | whole, up | way | whole, way | whole]
    return machine | rng.choice(moves) | pause


def random_motor(rng, sort, duty):
    """A motor of about the strength that the duty needs: sometimes too weak."""
    load = oracle.Load(duty)
    power = max(load.design, load.peak / 2) * load.speed / 9550 * rng.between(1.1, 5)
    mains = rng.choice([1400, 1400, 1400, 900, 1450, 2800])
    if sort == "named motor":
        return {"speed": mains}
    if sort == "mains motor":
        power = min(POWERS, key=lambda listed: abs(math.log(listed / power)))
        motor, rated = {"speed": mains, "power": power}, 9550 * power / mains
        return motor | rng.some(0.3, peak_torque=rated * rng.between(1.5, 3), inertia=rated * 3)
    rated = power * 9550 / 2000
    if sort == "listed servo":
        listed = table("common/servo_motors")
        near = sorted(listed, key=lambda m: abs(math.log(float(m["peak_torque"]) / 3 / rated)))
        return {"name": rng.choice(near[:12])["motor"]}
    top = rng.choice([1500, 3000, 4500, 6000])
    motor = {"max_speed": top, "rated_torque": rated}
    if sort == "drive":
        return motor | rng.some(0.6, peak_torque=rated * rng.between(1.5, 3), rated_speed=top / 2)
    most = rated * rng.between(2, 4)
    curve = [[0, rated * 1.2, most], [top / 2, rated, most], [top * 0.9, rated / 2, most / 2]]
    corner = {"rated_speed": top * 0.6, "stall_torque": rated * 1.2, "peak_torque": most}
    motor = rng.choice([motor | corner, {"max_speed": top, "curve": curve}])
    return motor | rng.some(0.8, inertia=rated * rng.between(0.3, 5))


def random_application(seed):
    """Forty seeds in a row pair each kind of machine with each sort of motor."""
    rng = Draw(seed)
    kind, sort = KINDS[seed % len(KINDS)], MOTORS[seed % len(MOTORS)]
    ramps = rng.random() < (0.25 if sort in ("mains motor", "named motor") else 1)
    duty = {"application": random_machine(rng, kind, ramps)}
    motor = random_motor(rng, sort, duty) | rng.some(0.35, brake=rng.random() < 0.6)
    duty |= rng.some(0.2, safety_factor=rng.between(1.1, 2), load_class="moderate")
    if "pause_time" not in duty["application"]:
        duty |= rng.some(0.6, starts_per_hour=rng.between(5, 500))
    if "inertia" in motor or "name" in motor:
        duty |= rng.some(0.4, max_inertia_ratio=rng.between(5, 300))
    return duty | {"motor": motor}


def random_motor_duty(seed):
    """A steady duty or a cycle with a motor of each sort, or a motor's power as the load."""
    rng = Draw(-seed - 1)
    duty = random_duty(seed) | {"motor": {}}
    for key in "self_locking", "max_backlash", "ambient", "life":
        duty.pop(key, None)
    duty |= rng.some(0.25, safety_factor=rng.between(1.1, 2))
    if seed % 6 == 0:
        motor = {"power": rng.choice(POWERS), "speed": rng.choice([1400, 1400, 1450, 900])}
        return {k: v for k, v in duty.items() if "torque" not in k} | {"motor": motor}
    motor = random_motor(rng, MOTORS[seed % len(MOTORS)], duty)
    if "speed" in motor and "power" not in motor:
        motor |= rng.some(0.5, frame=rng.choice(["63 B14", "71 B14", "80 B14", "90 B14"]))
    if "max_speed" in motor and rng.random() < 0.6:  # a shaft that may hardly reach the clamp
        motor |= {"shaft_diameter": 19, "pilot_diameter": 80, "bolt_circle": 100}
        motor["shaft_length"] = rng.between(15, 30)
    return duty | {"motor": motor}
