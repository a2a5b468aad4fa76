"""One code of each kind, with the catalogue figures that the hand calculations use."""

import configurator

# T2N 50, T2A 70, T2S 140, n1nom 4500, n1max 6000, Rd 0.93, 6′, FR2 1400, FA2 700, a 46, b 30,
# J 0.20; flange: pilot 70, bolt circle 85, shaft 9 to 37 mm long.
REP = "REP 075 2 C 20 AU16 FLT AE14 P05 B5"
# T2N 430, Rd 0.96; heat: C 2.68, τ 1858 s, P0 106 W at 2800 rpm, 1.5 % of the power.
BIG_REP = "REP 150 1 C 3 AU38 FLT AE24 P01 B5"
# T2N 36, Rd 0.93, FR2 1800 and FA2 1400 at 100 rpm.
EP = "EP 75 2 C 20 A A AE14 P05 B5"
# T2N 100, T2A 130, T2S 265 (80, 125, 250 for 100,000 h), n1nom 3000, n1max 5000,
# FR2 = FA2 3150, M2R 235, b 56.75, Ceq 1580.
MTA = "MTA 22 1 C 5 PL AU22 FLQ AE14 Q207 B5"
# FR2 3400, M2R 400, b 100.
HTA = "HTA 22 1 T 5 PL AU22 FLQ AE14 Q207 B5"
# T2M 95, 75, 69, 54 and Rd 0.59, 0.63, 0.67, 0.72 at 500, 900, 1400, 2800 rpm; Pt0 0.5, 9.5′;
# Fr2 2200 and Fa2 440 at 35 rpm, 6600 and 8000 on tapered bearings; shaft 50 mm long.
SFK = "SFK 50 A 40 71 B5 H24 B3"
SRK = "SRK 50 A 40 H24 B3"
# T2M 268 at 1400 rpm.
SCFK = "SCFK 30/63 A 300 63 B14 H25 a B3"
# 31.7 mkg printed, 36 at most, Rd 0.82, 550 kg at 37 rpm, shaft 70 mm long.
RALPE = "RALPE 4-MM 40.5 IEC90 FACE1"


def steady(torque, speed, **keys):
    return {"torque": torque, "speed": speed, **keys}


def cycle(*steps, **keys):
    """Each step is its time, torque and speed."""
    names = ("time", "torque", "speed")
    return {"cycle": [dict(zip(names, step, strict=True)) for step in steps], **keys}


def verdict(code, duty):
    return configurator.validate(code, duty=duty, suggest=False)


def check(code, duty, name):
    found = verdict(code, duty)
    named = [check for check in found.checks if check.name == name]
    assert named, found
    return named[0]


def warnings(code, duty):
    return " ".join(verdict(code, duty).warnings)


def notes(code, duty):
    return " ".join(verdict(code, duty).notes)
