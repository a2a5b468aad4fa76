from types import SimpleNamespace

from configurator import Check
from configurator.web.pages.cost_plot import cost_plot


def offer(margin, cost):
    return SimpleNamespace(tightest=Check("", "pass", None, None, "", "", "", margin), cost=cost)


def test_markers_stand_where_the_axes_say():
    plot = cost_plot([offer(0.2, 100), offer(0.2, 101), offer(0.8, 400), offer(0.5, None)])
    assert [tick.value for tick in plot.margins] == [0, 20, 40, 60, 80]
    assert [tick.value for tick in plot.costs] == [0, 100, 200, 300, 400]
    assert plot.markers == [(plot.width / 4, plot.height * 3 / 4, [1, 2]), (plot.width, 0, [3])]
    assert plot.left_out == [4]


def test_nothing_to_spare_at_no_cost_is_the_origin():
    plot = cost_plot([offer(0, 0)])
    assert plot.markers == [(0, plot.height, [1])]


def test_there_is_no_plot_without_prices():
    assert cost_plot([offer(0.5, None)]) is None
