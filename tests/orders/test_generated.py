"""Whatever the format and the writer's habits, a total is right or visibly not final."""

import random

import pytest

import configurator
from tests.orders.generated_orders import PRICE_LIST, generate
from tests.orders.renderers import FORMATS

SEEDS = 20


@pytest.mark.parametrize("name", FORMATS)
def test_a_total_is_right_or_not_final(name, tmp_path):
    render, can_show = FORMATS[name]
    prices = tmp_path / "prices.csv"
    prices.write_text(PRICE_LIST)
    faults = []
    for number in range(SEEDS):
        seed = f"{name} {number}"
        order = generate(seed, can_show)
        path = tmp_path / f"{number}-{name}"
        path.write_bytes(render(order, random.Random(seed)))
        checked = configurator.check_order(configurator.read_order(path), prices=prices)
        case = f"{path.name} with {sorted(order.habits)}"
        if checked.partial and order.unambiguous:
            faults.append(f"{case}: not final")
        elif not checked.partial and checked.total != order.total:
            faults.append(f"{case}: {checked.total} as final, for {order.total}")
    assert not faults, "\n".join(faults)
