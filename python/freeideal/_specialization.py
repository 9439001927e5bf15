"""Giving values to the parameters of a field."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _fields, _native, _scalars

if TYPE_CHECKING:
    from ._algebra import Algebra

Values: TypeAlias = str | Mapping[Any, Any] | None


def _own_field(value: Any) -> str | None:
    """That of a value which is more than a number or a text."""
    if hasattr(value, "_raw") and hasattr(value, "algebra"):
        return str(value.algebra.field)
    ring = _scalars.sage_parent(value)
    if ring is None or _fields.is_sage(ring, "IntegerRing_class", "RationalField"):
        return None
    return _fields.field_text(ring.fraction_field())


def _raw(algebra: Algebra, values: Mapping[str, Any], field: object) -> _native.Specialization:
    name = next(filter(None, map(_own_field, values.values())), None) if field is None else _fields.field_text(field)
    if name is None:
        texts = {key: v if isinstance(v, str) else _scalars.required(algebra, v) for key, v in values.items()}
        return _native.Specialization.parse(algebra._raw, ", ".join(f"{key} = {text}" for key, text in texts.items()))
    given = _fields.tower(name)
    left = [own for own in algebra.parameters if own not in values and own not in given.parameters]
    target = algebra._from_raw(_fields.bare_algebra(f"{given.name}({', '.join(left)})" if left else given.name))
    texts = {key: target._scalar_text(str(v) if hasattr(v, "_raw") else v) for key, v in values.items()}
    return _native.Specialization.create(algebra._raw, list(texts.items()), target._raw)


def create(
    algebra: Algebra, values: Values, field: object, named: Mapping[str, Any]
) -> tuple[Algebra, _native.Specialization]:
    """The algebra over the target, and the map to it."""
    if isinstance(values, str):
        if named or field is not None:
            raise TypeError("give the values either as one text, or by name with any `field`")
        raw = _native.Specialization.parse(algebra._raw, values)
    else:
        raw = _raw(algebra, {**{str(key): value for key, value in (values or {}).items()}, **named}, field)
    target = algebra._from_raw(raw.algebra(algebra._raw))
    target._order = algebra.order
    return target, raw
