"""A motor, a gearbox and a machine stepped through time by Newton's law.

It uses none of the sizing formulas: the machine is its masses and forces, power is lost in the
direction in which it flows, and the figures of the gearbox come from the CSV tables.
All is in SI units; speeds and torques of the machine are those of the gearbox's output shaft.
"""

import math
from typing import NamedTuple

from tests.sizing import oracle
from tests.sizing.oracle_tables import G, interpolate, row, rows

RPM = math.pi / 30
SLICES = 60  # time steps in a ramp
SLACK = 1.002  # for the time steps, and for 9550 in place of 60,000 / 2π


class Gearbox(NamedTuple):
    ratio: float
    efficiency: float
    from_rest: float  # the efficiency before there is an oil film
    inertia: float
    peak_torque: float
    top_speed: float
    locks: bool


def printed_inertia(name, fields, keys):
    found = rows(name, **{key: fields.get(key) for key in ["series", *keys.split()]})
    return found[0]["inertia"] / 1e4 if found else 0


def read_gearbox(fields, input_rpm, torque):
    ratio = float(fields["ratio"])
    where = {key: fields[key] for key in ("series", "size", "ratio")}
    if fields["series"] in oracle.RALPE:
        points = [(G * r["torque_mkg"], r["efficiency"]) for r in rows("ralpe/selection", **where)]
        most = max(points)[0]
        efficiency = interpolate(points, min(torque, most))
        return Gearbox(ratio, efficiency, efficiency, 0, most, 1500 * RPM, False)
    if fields["series"] in oracle.WORM:
        ratings = rows("worm/ratings", **where)
        fastest = max(r["input_speed"] for r in ratings)
        at = math.log(min(input_rpm, fastest))
        efficiency, most = (
            interpolate([(math.log(r["input_speed"]), r[column]) for r in ratings], at)
            for column in ("efficiency", "rated_torque")
        )
        inertia = printed_inertia("worm/inertia", fields, "size ratio motor_frame")
        from_rest = locking = row("worm/gearboxes", fields, "size ratio")["static_efficiency"]
        if "/" in fields["size"]:
            stages = row("worm/combined_locking", fields, "size ratio")
            from_rest, locking = stages["starting_efficiency"], stages["stage_static_efficiency"]
        top = max(fastest, 1500) * RPM
        return Gearbox(ratio, efficiency, from_rest, inertia, most, top, locking < 0.45)
    family = "hypoid" if fields["series"] in oracle.HYPOID else "planetary"
    rating = row(f"{family}/ratings", fields, "size stages ratio")
    inertia = printed_inertia(f"{family}/inertia", fields, "size stages ratio input_shaft")
    efficiency, top = rating["efficiency"], rating["max_input_speed"] * RPM
    return Gearbox(ratio, efficiency, efficiency, inertia, rating["peak_torque"], top, False)


class Motor:
    """A data sheet as torques by speed, each `strength` times as high."""

    def __init__(self, sheet, strength=1):
        if "name" in sheet:
            (listed,) = rows("common/servo_motors", motor=sheet["name"])
            sheet = {key: value for key, value in listed.items() if value} | sheet
        self.sheet, self.strength = sheet, strength
        self.on_mains = "speed" in sheet
        self.top_speed = (sheet.get("speed") or sheet["max_speed"]) * RPM
        if "curve" in sheet:
            self.top_speed = min(self.top_speed, sheet["curve"][-1][0] * RPM)
        self.inertia = sheet.get("inertia", 0) / 1e4
        self.brake = sheet.get("brake", self.on_mains)

    def torques(self, speed):
        """The continuous and the peak torque."""
        sheet, rpm = self.sheet, min(speed, self.top_speed) / RPM
        if "curve" in sheet:
            both = [interpolate([(r[0], r[k]) for r in sheet["curve"]], rpm) for k in (1, 2)]
            return [self.strength * torque for torque in both]
        rated = sheet.get("rated_torque") or sheet.get("stall_torque")
        rated = rated or 1000 * sheet["power"] / self.top_speed
        peak = sheet.get("peak_torque", 2 * rated)
        corner = sheet.get("rated_speed", math.inf)
        rated += (sheet.get("stall_torque", rated) - rated) * max(0, 1 - rpm / corner)
        weakening = corner / rpm if rpm > corner else 1
        return [self.strength * weakening * torque for torque in (rated, peak)]


class Body(NamedTuple):
    """The machine with one of its loads."""

    inertia: float
    weight: float  # pulls backwards
    drag: float  # opposes any motion
    efficiency: float


def metres_per_radian(machine):
    """How far the mass, or a table's rim, travels as the gearbox's shaft turns."""
    if machine["kind"] == "screw":
        millimetres = machine["lead"] / math.tau
    else:
        millimetres = machine["radius"] if machine["kind"] == "arm" else machine["diameter"] / 2
    return millimetres / 1000 / machine.get("transmission_ratio", 1)


def read_body(machine, mass):
    get, kind = machine.get, machine["kind"]
    travel, turn = metres_per_radian(machine), 1 / get("transmission_ratio", 1)
    slope = math.radians(get("incline", 0))
    # An arm is kept level, where its weight has the longest lever.
    rise = 1 if kind == "hoist" or (kind == "arm" and "axis" not in machine) else math.sin(slope)
    discs = get("pulley_mass", 0) + (mass if kind == "table" else 0)
    carried = 0 if kind == "table" else mass + get("counterweight", 0)
    radius = get("screw_diameter", 0) / 2000
    screw = 7850 * math.pi * radius**2 * get("screw_length", 0) / 1000
    spinning = screw * radius**2 / 2 + get("inertia", 0) / 1e4
    rubbing = get("friction", 0) * mass * G * math.cos(slope)
    return Body(
        inertia=(carried + discs / 2) * travel**2 + spinning * turn**2,
        weight=(mass * rise - get("counterweight", 0)) * G * travel,
        drag=(rubbing + get("force", 0)) * travel + get("torque", 0) * turn,
        efficiency=get("efficiency", 1) * get("transmission_efficiency", 1),
    )


def read_move(machine):
    """The top speed, and the times of start, run and stop. An endless run takes None."""
    get, travel = machine.get, metres_per_radian(machine)
    turns = get("transmission_ratio", 1)
    top = get("linear_speed", 0) / travel + get("speed", 0) * RPM * turns
    angle = get("distance", 0) / 1000 / travel + math.radians(get("angle", 0)) * turns
    ramp, whole = get("acceleration_time"), get("move_time")
    if whole is None:
        ramp = ramp or 0
        run = angle / top - ramp if angle else get("run_time")
        return top, ramp, run, get("deceleration_time", ramp)
    ramp = ramp or (whole - angle / top if top else whole / 3)
    return angle / (whole - ramp), ramp, whole - 2 * ramp, ramp


def upstream(torque, efficiency):
    """The torque before a stage that gives `torque`. A negative one drives the stage back."""
    return torque / efficiency if torque > 0 else torque * efficiency


class Run:
    """One cycle of a duty's machine. `faults` names each limit that was passed."""

    def __init__(self, duty, fields, motor):
        machine, self.motor = duty["application"], motor
        self.faults, self.clock, self.heat = set(), 0, 0
        top, start, run, stop = read_move(machine)
        if motor.on_mains:  # it sets the speed, and the same way takes another time
            actual = motor.top_speed / float(fields["ratio"])
            top, run = actual, run and run * top / actual
        there = read_body(machine, machine["mass"])
        moves = [(1, there)]
        if "return_mass" in machine or (there.weight and machine["kind"] not in ("belt", "chain")):
            moves.append((-1, read_body(machine, machine.get("return_mass", machine["mass"]))))
        steady = max(way * body.weight + body.drag for way, body in moves) / there.efficiency
        self.gearbox = read_gearbox(fields, top * float(fields["ratio"]) / RPM, steady)
        self.rotor = motor.inertia + self.gearbox.inertia if motor.inertia else 0
        if run is None:
            run = 3600 / duty.get("starts_per_hour", 2)
        for way, body in moves:
            self.move(body._replace(weight=way * body.weight), top, start, run, stop)
            self.rest(body, machine.get("pause_time", 0))
        self.limit("RMS torque", math.sqrt(self.heat / self.clock), 1)

    def limit(self, name, value, most):
        if abs(value) > most * SLACK:
            self.faults.add(name)

    def tick(self, seconds, speed, torque):
        """The motor gives `torque` for a while, with the output at `speed`."""
        speed *= self.gearbox.ratio
        continuous, peak = self.motor.torques(speed)
        self.limit("motor speed", speed, self.motor.top_speed)
        self.limit("input speed", speed, self.gearbox.top_speed)
        self.limit("motor torque", torque, peak)
        self.clock += seconds
        self.heat += seconds * (torque / continuous) ** 2

    def shaft_torque(self, body, acceleration):
        return upstream(body.inertia * acceleration + body.weight + body.drag, body.efficiency)

    def motor_torque(self, body, acceleration, efficiency):
        ratio = self.gearbox.ratio
        passed_on = upstream(self.shaft_torque(body, acceleration), efficiency) / ratio
        return passed_on + self.rotor * ratio * acceleration

    def move(self, body, top, start, run, stop):
        if start:
            self.follow(body, 0, top, start)
        else:
            run -= self.switch_on(body, top, run)
        self.follow(body, top, top, max(run, 1e-9))
        if self.motor.on_mains:
            torque = self.motor_torque(body, 0, self.gearbox.efficiency)
            self.limit("overload", torque, self.motor.torques(0)[0])
        if stop:
            self.follow(body, top, 0, stop)

    def follow(self, body, speed, end, seconds):
        """The motor gives whatever keeps the machine on a straight change of speed."""
        acceleration, slice_ = (end - speed) / seconds, seconds / SLICES
        if not speed:
            self.tick(0, 0, self.motor_torque(body, acceleration, self.gearbox.from_rest))
        self.limit(
            "gearbox torque", self.shaft_torque(body, acceleration), self.gearbox.peak_torque
        )
        torque = self.motor_torque(body, acceleration, self.gearbox.efficiency)
        for _ in range(SLICES):
            self.tick(slice_ / 2, speed, torque)
            speed += acceleration * slice_
            self.tick(slice_ / 2, max(speed, 0), torque)

    def acceleration_by(self, body, torque):
        low, high = 0, 1e6
        for _ in range(50):
            middle = (low + high) / 2
            enough = self.motor_torque(body, middle, self.gearbox.efficiency) <= torque
            low, high = (middle, high) if enough else (low, middle)
        return low

    def switch_on(self, body, top, longest):
        """The motor gives its starting torque until it is up to speed. Returns how long."""
        torque = self.motor.torques(0)[1]
        self.limit("breakaway", max(0, self.motor_torque(body, 0, self.gearbox.from_rest)), torque)
        acceleration = self.acceleration_by(body, torque)
        speed = seconds = 0
        while speed < top:
            if seconds >= longest:
                self.faults.add("run-up")
                break
            slice_ = min(longest, top / max(acceleration, 1e-9)) / SLICES * (1 + 1e-9)
            self.tick(slice_, speed, torque)
            speed, seconds = speed + acceleration * slice_, seconds + slice_
        if seconds > 0.5:  # a shorter jolt is left to the service factor
            shaft = self.shaft_torque(body, acceleration)
            self.limit("gearbox torque", shaft, self.gearbox.peak_torque)
        return seconds

    def rest(self, body, seconds):
        """No friction is trusted to hold a load that hangs."""
        held = 0 if self.motor.brake else abs(body.weight) / self.gearbox.ratio
        if self.motor.on_mains and held and not self.gearbox.locks:
            self.faults.add("holding")
        self.limit("gearbox torque", body.weight, self.gearbox.peak_torque)
        self.tick(seconds, 0, 0 if self.motor.on_mains else held)
