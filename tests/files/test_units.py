import pytest

from configurator.errors import InputError
from configurator.files.units import read_quantity

GRAVITY, POUND, INCH = 9.80665, 0.45359237, 0.0254


@pytest.mark.parametrize(
    ("texts", "unit", "expected"),
    [
        (["20", "20 Nm", "20nm", "20 N·m", "20 N-m", "2 daNm", "0,02 kNm", "２０"], "Nm", 20),
        (["2 kgm", "2 mkg", "2 kgf m", "2 m.kg"], "Nm", 2 * GRAVITY),
        (["24 lbf in", "2 lbf ft", "2 ft-lb"], "Nm", 24 * POUND * GRAVITY * INCH),
        (["1400 rpm", "1400 1/min", "1 400 min-1", "1400 min⁻¹", "1400/min"], "rpm", 1400),
        (["3.14159265 rad/s"], "rpm", 30),
        (["3.665 rad/s"], "rpm", 34.998172),
        (["300 lbs", "300 lbf"], "N", 300 * POUND * GRAVITY),
        (["1 3/8 in", '1-3/8"', "11/8 inch"], "mm", 34.925),
        (["2 t", "2 tonnes", "2000 kilograms"], "kg", 2000),
        (["500 mm/s", "1.8 km/h", "30 metres per minute", "50 cm / s"], "m/s", 0.5),
        (["250 ms", "0.25 seconds"], "s", 0.25),
        (["1 kg*m^2", "1 kg·m²", "1e7 g cm2", "1 kilogram meter**2"], "kg cm²", 10_000),
        (["3 newton metres", "3000 mNm", "3 N*m"], "Nm", 3),
        (["16 h/day"], "h", 16),
        (["2 CV", "1,472e0 kW", "1.472 kW", "1472 W"], "kW", 1.472),
        (["2 hp"], "kW", 1.4913997),
        (["10 kgf"], "N", 10 * GRAVITY),
        (["1.375 in", '1.375"', "34.925", "34.925 mm"], "mm", 34.925),
        (["104 °F", "40 °C", "313.15 K"], "°C", 40),
        (["-4 °F", "−20"], "°C", -20),
    ],
)
def test_conversions(texts, unit, expected):
    assert [read_quantity(text, unit) for text in texts] == pytest.approx([expected] * len(texts))


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("2 kW", "Nm", "not a torque"),
        ("2 N", "Nm", "not a torque"),
        ("50 Hz", "rpm", "not a rotary speed"),
        ("200 kg", "N", "not a force"),
        ("2 Nm", "kW", "not a power"),
        ("2 mt", "kg", "ambiguous: mt can mean a metric tonne, a milli-tonne"),
        ("2 Tons", "kg", "a tonne .1,000 kg., a short ton"),
        ("500 gr", "kg", "a gram or a grain"),
        ("80 J", "Nm", "not known"),
        ("3 stone", "kg", "not known"),
        ("2 bananas", "Nm", "not known"),
        ("2 m**9**9**9", "mm", "not known"),
        ("1.500 W", "kW", "ambiguous"),
        ("1.500 rpm", "rpm", "ambiguous"),
        ("1,500 kW", "kW", "ambiguous"),
        ("1.2.3", "Nm", "not a number"),
        ("nan", "Nm", "not a number"),
    ],
)
def test_refusals(text, unit, cause):
    with pytest.raises(InputError, match=cause):
        read_quantity(text, unit)
