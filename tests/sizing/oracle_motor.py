"""The oracle's checks of a motor: given or named, against every step, and its direct start."""

import math
from typing import NamedTuple

from tests.sizing.oracle_load import RPM
from tests.sizing.oracle_tables import FAIL, PASS, UNCONFIRMED, interpolate, rows, within, worst


class Train(NamedTuple):
    """A gearbox as its motor feels it, and the load's peak as that family takes it."""

    ratio: float
    efficiency: float
    static: float
    inertia: float
    peak: float


def continuous(motor, speed):
    if "curve" in motor:
        return interpolate([(n, torque) for n, torque, _ in motor["curve"]], speed)
    corner = motor.get("rated_speed")
    rated = motor.get("rated_torque") or motor.get("stall_torque")
    if not rated and "power" in motor:
        rated = 9550 * motor["power"] / (motor.get("speed") or corner or motor["max_speed"])
    if not rated or not corner:
        return rated
    if speed > corner:
        return rated * corner / speed
    return interpolate([(0, motor.get("stall_torque", rated)), (corner, rated)], speed)


def peak(motor, speed):
    most = motor.get("peak_torque")
    if "curve" in motor:
        drawn = interpolate([(n, torque) for n, _, torque in motor["curve"]], speed)
        return min(drawn, most or drawn)
    corner = motor.get("rated_speed", math.inf)
    return most * corner / speed if most and speed > corner else most


def least(envelope, motor, low, high):
    """The envelope at the least favourable speed of a range."""
    corners = [n for n, *_ in motor.get("curve", []) if low < n < high]
    speeds = [min(n, motor["curve"][-1][0]) if "curve" in motor else n for n in (low, high)]
    return min(envelope(motor, n) for n in [*speeds, *corners])


def turning_inertia(load, train):
    """Of rotor and gearbox in kg m², if the rotor's is given."""
    return (load.motor["inertia"] + train.inertia) / 1e4 if "inertia" in load.motor else 0


def demand(load, train, step, efficiency):
    acceleration = abs(step.end - step.start) * RPM / step.time * train.ratio
    return abs(step.torque) / efficiency / train.ratio + turning_inertia(load, train) * acceleration


def starting_torque(motor):
    return motor.get("peak_torque") or 2 * continuous(motor, 0)


def run_up(load, train, motor):
    spare = starting_torque(motor) * train.ratio * train.efficiency - load.running
    inertia = load.inertia / 1e4 / load.machine.efficiency * load.safety
    inertia += turning_inertia(load, train) * train.ratio**2
    return inertia * motor["speed"] / train.ratio * RPM / spare if spare > 0 else math.inf


def mains_overload(load, share):
    rests = load.share < 100 and "speed" in load.motor
    return within(share, 1, UNCONFIRMED if rests and share <= 1.25 else FAIL)


def motor_checks(load, train, motor):
    mains, top = "speed" in motor, load.speed * train.ratio
    has_peak = bool({"peak_torque", "curve"} & set(motor))
    has_rating = bool({"rated_torque", "stall_torque", "power", "curve"} & set(motor))
    if not has_peak and not has_rating:
        return

    def span(step):
        return sorted(abs(n) * train.ratio for n in (step.start, step.end))

    def most(low, high):
        return (
            least(peak, motor, low, high) if has_peak else 2 * least(continuous, motor, low, high)
        )

    asked = [(s, demand(load, train, s, train.efficiency)) for s in load.steps]
    over = FAIL if has_peak else UNCONFIRMED
    found = [within(torque, most(*span(s)), over) for s, torque in asked]
    if train.peak > max(abs(s.torque) for s in load.steps):
        found.append(within(train.peak / train.efficiency / train.ratio, most(0, top), over))
    yield "motor peak", worst(found)

    before = [load.steps[-1], *load.steps]
    leaving = [
        s
        for s, last in zip(load.steps, before, strict=False)
        if s.top and (not load.is_cycle or not s.start or last.end * s.start <= 0)
    ]
    hardest = max((demand(load, train, s, train.static) for s in leaving), default=0)
    if train.static < train.efficiency:
        yield "breakaway", within(hardest, most(0, 0), UNCONFIRMED if mains else over)
    if not has_rating:
        return

    shares = [(s, torque / least(continuous, motor, *span(s))) for s, torque in asked]
    heat = sum(s.time * share**2 for s, share in shares) / load.seconds
    if load.starts_direct and (seconds := run_up(load, train, motor)) < math.inf:
        yield "run-up", within(seconds, load.run_seconds, UNCONFIRMED)
        rated = continuous(motor, 0)
        running = load.running / train.efficiency / train.ratio
        starting = min(load.starts * seconds / 3600, load.share / 100)
        heat += starting * (starting_torque(motor) ** 2 - running**2) / rated**2
    yield "motor rms", within(math.sqrt(heat), 1)

    def overload(step, share):
        if within(share, 1) == PASS:
            return PASS
        if mains:
            return mains_overload(load, share)
        return PASS if has_peak and step.time <= 60 else UNCONFIRMED

    yield "motor running", worst(overload(s, share) for s, share in shares if s.start == s.end)


def catalogue(name, speed):
    """The nearest nominal speed, and its motors from the smallest up."""
    speeds = {motor.get("speed", 1500) for motor in rows(name)}
    nominal = min(speeds, key=lambda n: max(n / speed, speed / n))
    found = [motor for motor in rows(name) if motor.get("speed", 1500) == nominal]
    return nominal, sorted(found, key=lambda motor: motor["power"])


def frames_for(name, power, speed):
    motors = [m for m in catalogue(name, speed)[1] if m["power"] * 1.03 >= power]
    return [m["text"]["motor_frame"] for m in motors if m["power"] == motors[0]["power"]]


def drive(load, train, name, frame):
    """The motor, given or named, and its checks."""
    if load.power:
        return load.motor, []
    given = load.knows_torque or {"peak_torque", "shaft_diameter", "kind"} & set(load.motor)
    if given or load.is_servo or not (frame or load.starts_direct):
        return load.motor, list(motor_checks(load, train, load.motor))
    speed = load.motor.get("speed") or load.speed * train.ratio
    nominal, motors = catalogue(name, speed)
    share = 1 if speed >= 0.9 * nominal else speed / nominal
    needed = load.design * speed / train.ratio / (9550 * train.efficiency)
    tried = []
    for listed in motors:
        if frame in (None, listed["text"]["motor_frame"]):
            torque = 9550 * listed["power"] * share / speed
            motor = load.motor | {"power": listed["power"], "rated_torque": torque}
            found = [("motor", mains_overload(load, needed / (share * listed["power"])))]
            tried.append((motor, [*found, *motor_checks(load, train, motor)]))
    passing = [pair for pair in tried if worst(status for _, status in pair[1]) == PASS]
    if not frame:
        return (passing[0][0] if passing else load.motor), []
    return passing[0] if passing else tried[-1] if tried else (load.motor, [("motor", UNCONFIRMED)])


def direct_start(load, train, motor, rating, at_best=None):
    """A long run-up puts the motor's starting torque on the gearbox."""
    known = {"rated_torque", "power", "peak_torque"} & set(motor)
    if load.starts_direct and known and 0.5 < run_up(load, train, motor) < math.inf:
        torque = starting_torque(motor) * train.ratio * train.efficiency
        yield (
            "start",
            worst([within(torque, rating, UNCONFIRMED), within(torque, at_best or rating)]),
        )
