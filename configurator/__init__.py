"""gearcode: generate, select and validate gearbox order codes.

The names in `__all__` are the public API. Every module of the package is private.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from configurator.public import *  # noqa: F403
    from configurator.web.serving import serve as serve
else:
    from configurator import public

    __all__ = sorted([*public.__all__, "serve"])

    def __getattr__(name: str) -> object:
        if name == "serve":
            from configurator.web.serving import serve

            return serve
        value = globals()[name] = getattr(public, name)
        return value

    def __dir__() -> list[str]:
        return __all__
