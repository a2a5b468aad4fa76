import pytest

import configurator

# T × FS = 80 × 1.3 = 104 Nm: SFK 50 has 69 Nm at ratio 40, sizes 63 and 75 have enough.
BELT = {"torque": 80, "speed": 35, "load_class": "moderate", "starts_per_hour": 10}


@pytest.mark.parametrize(
    ("code", "options", "status", "rank", "words"),
    [
        ("BFK 63 A 40 71 B5 H25 B3", {}, "offered", 1, "ranks 1 of"),
        ("BFK 63 A 40 71 B5 H25 V5", {}, "offered", 1, "variant, BFK 63 A 40 71 B5 H25 B3"),
        ("SFK 63", {"top": 1}, "outranked", 2, "costs the same"),
        (
            "SFK 75",
            {"top": 3},
            "outranked",
            4,
            "It costs 7.60; BFK 63 A 40 71 B5 H25 B3 costs 6.30",
        ),
        ("BFK H28", {}, "offered", 3, "BFK 75"),
        ("SFK 50 i=40", {}, "ruled_out", None, "needs 104 Nm, allows 69 Nm"),
        ("SFK 63 i=10", {}, "ruled_out", None, "140 rpm"),
        ("SFK 63 A 60 71 B5 H25 B3", {}, "ruled_out", None, "no ratio 60"),
        ("SFK 63", {"series": "BFK"}, "ruled_out", None, "Only series BFK"),
        ("SRK 63 A 40 H25 B3", {}, "on_request", None, "no motor flange"),
        ("SRK 63 A 40 H25 B3", {"series": "SRK"}, "offered", 1, "ranks 1 of 2"),
        ("RALPE 4-M", {}, "on_request", None, "no motor flange"),
    ],
)
def test_each_outcome(code, options, status, rank, words):
    answer = configurator.why_not(BELT, code, **options)
    assert (answer.status, answer.rank) == (status, rank)
    assert words in " ".join(answer.reasons)
    assert len(answer.beaten_by) == (rank or 1) - 1


def test_a_doubt_is_never_called_carrying():
    hot, code = {**BELT, "ambient": 45}, "SFK 75 A 40 80 B5 H28 B3"
    assert configurator.why_not(hot, code).status == "unconfirmed"
    included = configurator.why_not(hot, code, include_unconfirmed=True)
    assert included.reasons[0].startswith("It may carry the duty")
    assert "45 °C" in included.reasons[1]


def test_a_gearbox_without_a_price_ranks_last():
    prices = configurator.FileContent("prices.csv", b"code,price\nSFK 75,255\n")
    answer = configurator.why_not(BELT, "BFK 63", prices=prices)
    assert [other.fields["size"] for other in answer.beaten_by] == ["75"]
    assert "no price" in answer.reasons[-1]


@pytest.mark.parametrize(("code", "status"), [("SFK 75", 0), ("SFK 50 i=40", 1), ("xyz", 2)])
def test_the_exit_status_says_whether_it_carries_the_duty(gearcode, root, code, status):
    assert gearcode("select", root / "examples/conveyor.toml", "--why-not", code).status == status
