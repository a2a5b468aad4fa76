"""The oracle's reading of a duty: its steps, from a machine too, and the figures they give."""

import math
from typing import NamedTuple

from tests.sizing.oracle_tables import G, rows

RPM = math.pi / 30  # in rad/s
PULL = {"rack": 1.25, "chain": 1, "belt": 1.5, "hoist": 1}
MOTOR_KEYS = "rated_torque peak_torque stall_torque rated_speed max_speed inertia power"
MOTOR_KEYS += " shaft_diameter shaft_length pilot_diameter bolt_circle"


class Step(NamedTuple):
    time: float
    torque: float
    start: float
    end: float

    @property
    def mean(self):
        return abs(self.start + self.end) / 2

    @property
    def top(self):
        return max(abs(self.start), abs(self.end))


class Machine:
    """An [application], in SI units at the driven shaft."""

    def __init__(self, given):
        self.get, self.kind = given.get, given["kind"]
        get = self.get
        self.lever = get("radius") or get("diameter", 0) / 2 or get("lead") / (2 * math.pi)
        self.lever /= 1000
        self.stage = get("transmission_ratio", 1)
        self.efficiency = get("efficiency", 1) * get("transmission_efficiency", 1)
        incline = math.radians(get("incline", 0))
        self.lifted, self.pressed = math.sin(incline), math.cos(incline)
        if self.kind == "hoist" or (self.kind == "arm" and get("axis") != "vertical"):
            self.lifted = 1
        self.masses = [get("mass")]
        falls = self.lifted or get("counterweight")
        if get("return_mass") is not None or (falls and self.kind not in ("belt", "chain")):
            self.masses.append(get("return_mass", get("mass")))
        self.read_move()

    def read_move(self):
        get = self.get
        speed = get("speed", 0) * RPM or get("linear_speed", 0) / self.lever
        travel = math.radians(get("angle", 0)) or get("distance", 0) / 1000 / self.lever
        whole, up = get("move_time"), get("acceleration_time", 0)
        if travel and whole and not up:
            up = whole - travel / speed if speed else whole / 3
        down = get("deceleration_time", up)
        speed = speed or travel / (whole - (up + down) / 2)
        run = get("run_time")
        if whole or travel:
            run = whole - up - down if whole else travel / speed - (up + down) / 2
        self.speed, self.up, self.run, self.down = speed, up, run, down

    def inertia(self, mass):
        get = self.get
        moved = mass / 2 if self.kind == "table" else mass + get("counterweight", 0)
        screw = 7850 * math.pi / 32 * get("screw_diameter", 0) ** 4 * get("screw_length", 0) / 1e15
        return (moved + get("pulley_mass", 0) / 2) * self.lever**2 + screw + get("inertia", 0) / 1e4

    def weight(self, mass):
        return (mass * self.lifted - self.get("counterweight", 0)) * G * self.lever

    def torque(self, mass, way, acceleration):
        """At the gearbox, positive forwards. Nothing helps to hold back a falling load."""
        friction = mass * G * self.get("friction", 0) * self.pressed * self.lever
        outside = self.get("force", 0) * self.lever + self.get("torque", 0)
        bare = way * self.weight(mass) + self.inertia(mass) * acceleration
        driving = (bare + outside + friction) / self.efficiency
        holding = bare if way * self.weight(mass) < 0 else bare + outside + friction
        return way * (driving if driving >= -holding else holding) / self.stage

    def steps(self, motor_holds):
        for way, mass in zip((1, -1), self.masses, strict=False):
            top = way * self.speed * self.stage / RPM
            if self.up:
                yield Step(self.up, self.torque(mass, way, self.speed / self.up), 0, top)
            if self.run:
                yield Step(self.run, self.torque(mass, way, 0), top, top)
            if self.down:
                yield Step(self.down, self.torque(mass, way, -self.speed / self.down), top, 0)
            if self.get("pause_time"):
                held = self.weight(mass) / self.stage if motor_holds else 0
                yield Step(self.get("pause_time"), held, 0, 0)

    def pull(self, peak):
        if self.kind not in PULL or not self.get("on_shaft", self.stage == 1):
            return 0
        return PULL[self.kind] * peak / self.lever + 2 * self.get("counterweight", 0) * G


def read_motor(given, on_a_drive):
    motor = dict(given)
    if "name" in motor:
        (listed,) = rows("common/servo_motors", motor=motor["name"])
        motor = {key: listed[key] for key in MOTOR_KEYS.split() if listed[key]} | motor
    if not {"speed", "max_speed"} & set(motor):
        if "rated_speed" in motor:
            motor["max_speed"] = motor["rated_speed"]
        else:
            motor |= {"max_speed": 3000} if on_a_drive else {"speed": 1400}
    return motor


class Load:
    """The figures of a duty that do not depend on the gearbox."""

    def __init__(self, duty):
        self.duty, self.get = duty, duty.get
        machine = self.machine = Machine(duty["application"]) if "application" in duty else None
        motor = read_motor(duty.get("motor", {}), "cycle" in duty or (machine and machine.up))
        self.motor, self.frame = motor, motor["frame"].split()[0] if "frame" in motor else None
        self.top_motor_speed = motor.get("max_speed")
        if "curve" in motor:
            self.top_motor_speed = min(motor["max_speed"], motor["curve"][-1][0])
        self.is_servo = bool({"name", "curve"} & set(motor)) or (
            {"max_speed", "inertia"} <= set(motor) and not self.frame
        )
        self.knows_torque = bool({"rated_torque", "stall_torque", "power", "curve"} & set(motor))
        self.power = None if {"torque", "cycle", "application"} & set(duty) else motor["power"]
        self.life, self.ambient = duty.get("life", 20000), duty.get("ambient", 30)
        self.load_class = duty.get("load_class", "uniform")
        self.safety = duty.get("safety_factor", 1)
        self.inertia = duty.get("load_inertia", 0)
        self.has_brake, self.must_lock = motor.get("brake"), duty.get("self_locking")
        self.starts_direct = bool(machine and not machine.up and "speed" in motor)
        self.is_cycle = "cycle" in duty or bool(machine and machine.run is not None)
        steps = self.read_machine(machine) if machine else self.read_steps()
        self.steps = [step._replace(torque=step.torque * self.safety) for step in steps]
        self.sum_up()
        self.radial, self.axial = duty.get("radial_load", 0), duty.get("axial_load", 0)
        self.radial += machine.pull(self.peak) if machine else 0

    def read_steps(self):
        for step in self.get("cycle", [{"torque": 0} | self.duty | {"time": 1}]):
            ends = step["speed"] if isinstance(step["speed"], list) else [step["speed"]] * 2
            yield Step(step["time"], step["torque"], *ends)

    def read_machine(self, machine):
        self.inertia = 1e4 * max(map(machine.inertia, machine.masses)) / machine.stage**2
        mains = "speed" in self.motor
        if mains and any(map(machine.weight, machine.masses)):
            self.must_lock = self.must_lock or self.has_brake is False
            self.has_brake = self.has_brake is not False
        if self.is_cycle:
            return machine.steps(motor_holds=not mains and not self.has_brake)
        speed = machine.speed * machine.stage / RPM
        ways = zip((1, -1), machine.masses, strict=False)
        return [Step(1, max(abs(machine.torque(m, way, 0)) for way, m in ways), speed, speed)]

    def sum_up(self):
        steps = self.steps
        time = self.seconds = sum(s.time for s in steps)
        running = sum(s.time for s in steps if s.top)
        turns = sum(s.time * s.mean for s in steps)
        self.speed = max(s.top for s in steps)
        stated = self.get("peak_torque", 0) * self.safety
        self.peak = max(stated, *(abs(s.torque) for s in steps))
        self.cubic = (sum(s.time * s.mean * abs(s.torque) ** 3 for s in steps) / turns) ** (1 / 3)
        self.running = max((abs(s.torque) for s in steps if s.start == s.end), default=0)
        self.design = max(self.running, self.cubic)
        self.has_peak = self.is_cycle or "peak_torque" in self.duty
        self.speed_with_pauses, self.speed_running = turns / time, turns / running
        self.share = 100 * running / time
        self.reverses = self.get("reversing") or any(s.start < 0 for s in steps)
        self.starts, self.run_seconds = self.get("starts_per_hour", 2), math.inf
        if self.is_cycle:
            moves = len(self.machine.masses) if self.machine else 1
            self.starts = max(self.get("starts_per_hour", 0), 3600 * moves / time)
            self.run_seconds = running / moves
        self.hours = self.get("hours_per_day", 8)
        self.brakes_hard = any(map(self.is_hard_stop, steps))

    def is_hard_stop(self, step):
        """It takes more than the running torque, both in all and for the inertia alone."""
        slowing = (abs(step.start) - abs(step.end)) * RPM / step.time
        if slowing <= 0 or step.torque * step.start >= 0:
            return False
        inertia_alone = self.inertia / 1e4 * slowing * self.safety if self.inertia else math.inf
        return min(abs(step.torque), inertia_alone) > self.running * (1 + 1e-9)

    def through(self, ratio, efficiency):
        """With a motor's power as the load, the load that it is behind one gearbox."""
        if not self.power:
            return self
        torque = 9550 * self.power * efficiency * ratio / self.motor["speed"]
        load = Load(self.duty | {"torque": torque})
        load.power = self.power
        return load
