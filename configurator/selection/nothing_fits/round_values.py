"""The values that a change may be proposed at: every number of three significant digits."""

from collections.abc import Callable, Iterator

_PER_DECADE = 900
# Steps of a tenth at first, since a further change can fail again; then doubling.
_STRIDES = [1.1**power for power in range(1, 15)] + [4 * 2**power for power in range(9)]


def nearest_passing(start: float, end: float, passes: Callable[[float], bool]) -> float | None:
    """Move from `start` towards `end` in growing strides until a value passes, then close in."""
    direction = 1 if end > start else -1
    near = _index_of(start) - direction
    for far in _stops(start, end, direction):
        if passes(_value_at(far)):
            while abs(far - near) > 1:
                middle = (near + far) // 2
                near, far = (near, middle) if passes(_value_at(middle)) else (middle, far)
            return _value_at(far)
        near = far
    return None


def _stops(start: float, end: float, direction: int) -> Iterator[int]:
    for factor in _STRIDES:
        value = start * factor**direction
        if (end - value) * direction <= 0:
            last = _index_of(end)
            past_the_end = (_value_at(last) - end) * direction > 0
            yield last - direction if past_the_end else last
            return
        yield _index_of(value)


def _index_of(value: float) -> int:
    digits, exponent = f"{value:.2e}".split("e")
    return int(exponent) * _PER_DECADE + int(digits.replace(".", "")) - 100


def _value_at(index: int) -> float:
    exponent, digits = divmod(index, _PER_DECADE)
    return float(f"{digits + 100}e{exponent - 2}")
