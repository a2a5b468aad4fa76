"""What a gearbox gives at each input speed that its catalogue rates."""

from collections.abc import Mapping, Sequence

import attrs

from configurator.browsing.figures import Figure
from configurator.model.series import Series


@attrs.frozen
class Rating:
    """Speeds in rpm, torque in Nm, power in kW. What the tables do not give is `None`."""

    input_speed: float | None
    output_speed: float | None
    rated_torque: float | None
    rated_power: float | None
    efficiency: float | None
    source: str


def ratings_of(
    series: Series, values: Mapping[str, str], figures: Sequence[Figure]
) -> tuple[Rating, ...]:
    """Empty until the values settle the gearbox."""
    table = series.table_with("rated_torque") or series.table_with("torque_mkg")
    if table is None or not values.keys() >= set(table.keys):
        return ()
    known = {figure.name: figure.value for figure in figures}
    ratio = _number(known.get("exact_ratio") or values.get("ratio", ""))
    ratings = []
    for row in table.matching({key: values[key] for key in table.keys}):
        speed = _number(row["input_speed"] or row["rated_input_speed"])
        output = speed / ratio if speed and ratio else _number(row["output_speed"])
        torque, power = _number(row["rated_torque"]), _number(row["rated_power"])
        efficiency = _number(row["efficiency"])
        if output or torque:
            ratings.append(Rating(speed, output, torque, power, efficiency, row.source))
    return tuple(dict.fromkeys(ratings))


def _number(cell: float | str) -> float | None:
    try:
        return float(cell)
    except ValueError:
        return None
