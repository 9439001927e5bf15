"""Versioned pickles. Stored ones name `restore` in this module, so neither may move."""

import pickle
from typing import Any

from ._control import UNLIMITED, limits

VERSION = 1
# A class that came with a later format carries its number, so that earlier releases ask for an upgrade.
_LATER_VERSIONS = {"FreeAlgebra": 2}


def _version(kind: str) -> int:
    return _LATER_VERSIONS.get(kind, VERSION)


def public_class(value: object) -> type[Any]:
    return next(cls for cls in type(value).__mro__ if cls.__module__ == "freeideal")


def reduce(value: object, state: tuple[Any, ...]) -> tuple[Any, ...]:
    kind = public_class(value)
    return restore, (_version(kind.__name__), kind.__name__, tuple(state))


def restore(version: int, kind: str, state: tuple[Any, ...]) -> Any:
    import freeideal

    if version != _version(kind):
        raise pickle.UnpicklingError(
            f"this {kind} was pickled in format {version}, but freeideal {freeideal.__version__} "
            f"reads only format {_version(kind)}: upgrade freeideal"
        )
    cls = getattr(freeideal, kind)
    # What could be written must be readable, however large.
    with limits(word_length=UNLIMITED, expansion=UNLIMITED, digits=UNLIMITED):
        return getattr(cls, "_restore", cls)(*state)


class Value:
    """An immutable object, which pickles as its `_state` and returns through `_restore` or its constructor."""

    __slots__ = ()

    def _state(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce(self, self._state())
