"""Every gearbox and the variants that sizing tells apart, listed from the CSV tables."""

import math
import random
from functools import cache
from itertools import product
from typing import NamedTuple

from tests.sizing import oracle
from tests.sizing.oracle import FAIL, PASS, UNCONFIRMED, rows, table

SERIES = [*oracle.HYPOID, *oracle.PLANETARY, *oracle.WORM, *oracle.RALPE]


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
    found = dict(oracle.every_family(load, float(gearbox.fields["ratio"]), 1, 1))
    return FAIL not in (found["speed"], found.get("least speed"))


def variants(load, gearbox):
    """The fields of each variant, with the verdict on it. Inputs that cannot differ are skipped."""
    inputs = gearbox.inputs
    if "stages" in gearbox.fields:
        family = "hypoid" if gearbox.fields["series"] in oracle.HYPOID else "planetary"
        alike = {}
        for option in inputs:
            fit = oracle.servo_fit(load, gearbox.fields | option[0], family)
            alike.setdefault((option[1], *(status for _, status in fit)), option)
        inputs = alike.values()
    for (output, doubt), (motor, other_doubt) in product(gearbox.outputs, inputs):
        fields = gearbox.fields | output | motor
        listed = UNCONFIRMED if doubt or other_doubt else PASS
        yield fields, oracle.worst([listed, oracle.verdict(load, fields)])


def random_duty(seed):
    """Even seeds are steady duties and odd ones cycles."""
    rng = random.Random(seed)

    def between(low, high):
        return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")

    def some(chance, **choices):
        return {key: value for key, value in choices.items() if rng.random() < chance}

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
