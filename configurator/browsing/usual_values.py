"""Values that a form can offer for the keys of a duty. None is ever assumed."""

import attrs

from configurator.model.catalog import common_table
from configurator.model.loading import CatalogSource, catalog_of
from configurator.order_codes.extras import order_extras


@attrs.frozen
class UsualValue:
    key: str
    value: str
    words: str = ""
    # The kinds of application that it suits, if it is for an application.
    machines: tuple[str, ...] = ()


def usual_values(*, catalog: CatalogSource = None) -> list[UsualValue]:
    """Typical friction coefficients, standard motor powers and speeds, and the order extras."""
    loaded = catalog_of(catalog)
    motors = list(common_table(loaded, "iec_motors"))
    speeds = {row["speed"]: row["poles"] for row in motors}
    powers = sorted({row["power"] for row in motors}, key=float)
    return [
        *(
            UsualValue(
                "application.friction",
                row["friction"],
                row["contact"],
                tuple(row["machines"].split()),
            )
            for row in common_table(loaded, "friction")
        ),
        *(UsualValue("motor.speed", rpm, f"standard, {n}-pole") for rpm, n in speeds.items()),
        *(UsualValue("motor.power", power, "standard") for power in powers),
        *(UsualValue("extras", extra) for extra in order_extras(loaded)),
    ]
