"""What a search skips or shares changes no answer."""

import pytest

import configurator
from configurator.sizing.sizer import Sizer

# The ratios of SFK 50 are 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 65, 80 and 100.
REACHED = [
    (35 / 1.1, 10, {"40"}),
    (35 / 0.9, 10, {"40"}),
    (35 / 1.101, 10, set()),
    (35, 0, {"40"}),
    (35, 50, {"30", "40", "50", "65", "80"}),
]


@pytest.mark.parametrize(("speed", "tolerance", "ratios"), REACHED)
def test_a_search_keeps_every_ratio_up_to_the_edge_of_the_tolerance(speed, tolerance, ratios):
    duty = configurator.load_duty({"torque": 5, "speed": speed, "speed_tolerance": tolerance})
    found = [c.gearbox.values for c in Sizer(configurator.load_catalog(), duty, "SFK").candidates()]
    assert {values["ratio"] for values in found if values["size"] == "50"} == ratios


def test_an_answer_does_not_depend_on_the_duties_before_it():
    def answer(torque, **more):
        duty = {"torque": torque, "speed": 35, **more}
        return configurator.to_json(configurator.select(duty, series="SFK"))

    first = answer(20)
    assert answer(60) != first
    assert answer(20, extras=["double_output_shaft"]) != first
    assert answer(20) == first
