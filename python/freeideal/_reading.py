"""Problem files."""

import os
from collections.abc import Iterable
from pathlib import Path

from . import _native
from ._algebra import Algebra, Compare, Side, letters_text
from ._fields import field_text
from ._representation import Representation
from ._submodule import Submodule


def _named_text(source: str | os.PathLike[str]) -> tuple[str, str]:
    if isinstance(source, str):
        return "the text", source
    return os.fspath(source), _native.decode(os.fspath(source), Path(source).read_bytes())


def _ring(field: object, letters: str | Iterable[str] | None) -> list[str | None]:
    return [None if field is None else field_text(field), _names(letters)]


def _names(letters: str | Iterable[str] | None) -> str | None:
    return None if letters is None else letters_text(letters)


def read_problem(
    source: str | os.PathLike[str],
    *,
    field: object = None,
    letters: str | Iterable[str] | None = None,
    noninvertible: str | Iterable[str] | None = None,
    order: str | None = None,
    side: Side | None = None,
    compare: Compare | None = None,
    commutator: str | None = None,
    subgroup: bool = False,
    strict: bool = False,
) -> Submodule:
    """The ideal or submodule of a problem file. A string is the text itself; a `Path` names a file.

    Settings that are given here win over the header. With `subgroup`, the generators are words, and the result is the
    ideal of their subgroup. With `strict`, only the strict form is taken. `limits` raises the bounds on what a text may
    ask for.
    """
    settings = [*_ring(field, letters), order, side, compare, commutator, _names(noninvertible)]
    raw = _native.Submodule.read(*_named_text(source), settings, subgroup, strict)
    return Submodule(Algebra._from_raw(raw.algebra()), raw)


def read_representation(
    source: str | os.PathLike[str],
    *,
    field: object = None,
    letters: str | Iterable[str] | None = None,
    noninvertible: str | Iterable[str] | None = None,
    order: str | None = None,
    side: Side | None = None,
    compare: Compare | None = None,
) -> Representation:
    """The module of a file with the action of each letter. The arguments are as in `read_problem`."""
    settings = [*_ring(field, letters), order, side, compare, None, _names(noninvertible)]
    raw = _native.Representation.read(*_named_text(source), settings)
    return Representation(Algebra._from_raw(raw.algebra()), raw)
