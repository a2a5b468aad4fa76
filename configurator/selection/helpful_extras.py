"""Order extras that may let a gearbox through. They are proposed, never assumed."""

from collections.abc import Iterator, Sequence

from configurator.duties.loading import changed_duty
from configurator.errors import join_words
from configurator.sizing.sizer import Sizer


def with_remedies(sizer: Sizer) -> Iterator[tuple[list[str], Sizer]]:
    """Each set of extras worth trying, and a sizer for the duty with them.

    Sizing is what finds remedies, so each sizer must be used before the next is asked for: one
    extra can bring to light the need for another.
    """
    trials = [{remedy} for remedy in sizer.remedies]
    for added in trials:
        extras = [*sizer.duty.extras, *sorted(added)]
        duty = changed_duty(sizer.catalog, sizer.duty, {"extras": extras})
        other = sizer.for_duty(duty)
        yield sorted(added), other
        trials += [more for remedy in other.remedies if (more := added | {remedy}) not in trials]


def spelled_extras(extras: Sequence[str]) -> str:
    return join_words([extra.replace("_", " ") for extra in extras], "and")
