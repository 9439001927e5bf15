"""Conversion from and to SymPy and Sage, which are imported only here and only when needed."""

from __future__ import annotations

import importlib.util
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any

from . import _numbers
from ._errors import InputError, MismatchError

if TYPE_CHECKING:
    from ._algebra import FreeGroupAlgebra
    from ._element import Element


def _load(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this conversion needs the extra `{extra}` of freeideal: {error}") from error


def field_text(field: Any) -> str:
    """The name of a field. Sage prints GF(p^k) with the name of its generator, which is no part of it."""
    if hasattr(field, "is_finite") and hasattr(field, "cardinality") and field.is_finite() and field.is_field():
        return f"GF({field.cardinality()})"
    return str(field)


def _renamed(word: Iterable[int], source: Sequence[str], target: Sequence[str]) -> list[int]:
    letters = []
    for letter in word:
        name = source[abs(letter) - 1]
        if name not in target:
            raise MismatchError(f"the letter {name} is not among {', '.join(target)}")
        letters.append((target.index(name) + 1) * (1 if letter > 0 else -1))
    return letters


def from_sympy(algebra: FreeGroupAlgebra, word: Any) -> Element:
    if not isinstance(word, _load("sympy.combinatorics.free_groups", "sympy").FreeGroupElement):
        raise TypeError(f"expected a word of a SymPy free group, not {type(word).__name__}")
    letters: list[int] = []
    for symbol, power in word.array_form:
        letters += _renamed([1 if power > 0 else -1], [str(symbol)], algebra.letters) * abs(int(power))
    return algebra._word(letters)


def to_sympy(word: Element, group: Any) -> Any:
    if group is None:
        symbols = [_load("sympy", "sympy").Symbol(name) for name in word.algebra.letters]
        group = _load("sympy.combinatorics.free_groups", "sympy").FreeGroup(symbols)
    letters = _renamed(word.tietze(), word.algebra.letters, [str(symbol) for symbol in group.symbols])
    runs = ((letter, len(list(run))) for letter, run in groupby(letters))
    return group.dtype(tuple((group.symbols[abs(letter) - 1], n if letter > 0 else -n) for letter, n in runs))


def _is_extension(algebra: FreeGroupAlgebra) -> bool:
    return algebra.field_size not in (None, algebra.characteristic)


def _polynomial_at_generator(algebra: FreeGroupAlgebra, polynomial: Any) -> Element:
    terms = (f"{int(c)}*Z({algebra.field_size})^{power}" for power, c in enumerate(polynomial.list()))
    return algebra(" + ".join(terms) or "0")


def _check_field(algebra: FreeGroupAlgebra, ring: Any) -> None:
    if {"Rational Field": "Q", "Integer Ring": "Q"}.get(name := field_text(ring), name) != algebra.field:
        raise MismatchError(f"two different fields are mixed: {algebra.field} and {ring}")
    if _is_extension(algebra) and _polynomial_at_generator(algebra, ring.modulus()):
        raise MismatchError(f"{ring} must be built on its Conway polynomial, not on {ring.modulus()}")


def _free_group_names(group: Any) -> Sequence[str]:
    if not isinstance(group, _load("sage.groups.free_group", "sage").FreeGroup_class):
        raise TypeError(f"expected a Sage free group, not {group}")
    return tuple(group.variable_names())


def from_sage(algebra: FreeGroupAlgebra, element: Any) -> Element:
    if hasattr(element, "Tietze"):
        return algebra._word(_renamed(element.Tietze(), _free_group_names(element.parent()), algebra.letters))
    if not hasattr(element, "monomial_coefficients") or not hasattr(element.parent(), "group"):
        raise TypeError(f"expected an element of a Sage free group or its algebra, not {type(element).__name__}")
    names = _free_group_names(element.parent().group())
    _check_field(algebra, element.parent().base_ring())
    terms = []
    for word, value in element.monomial_coefficients().items():
        scalar = _polynomial_at_generator(algebra, value.polynomial()) if _is_extension(algebra) else value
        terms.append((algebra._scalar_text(scalar), _renamed(word.Tietze(), names, algebra.letters), 0))
    return algebra._wrap([algebra._raw.element(1, terms)])[0]


def _sage_algebra(algebra: FreeGroupAlgebra) -> Any:
    # A modular Sage has to be entered through one of its `all` modules.
    modules = _load("sage.all__sagemath_modules" if _is_modular_sage() else "sage.all", "sage")
    group = _load("sage.groups.free_group", "sage").FreeGroup(list(algebra.letters))
    return group.algebra(modules.QQ if algebra.field_size is None else modules.GF(algebra.field_size))


def _is_modular_sage() -> bool:
    return importlib.util.find_spec(_load("sage", "sage").__name__ + ".all__sagemath_modules") is not None


def to_sage(element: Element, parent: Any) -> Any:
    algebra = element.algebra
    if element.width != 1:
        raise InputError("a vector has no counterpart in Sage: convert its entries()")
    if parent is None:
        parent = _sage_algebra(algebra)
    group, ring = parent.group(), parent.base_ring()
    names = _free_group_names(group)
    _check_field(algebra, ring)

    def scalar(text: str) -> Any:
        if "Z" in text:
            return ring.gen() ** int(text.partition("^")[2] or 1)
        value = _numbers.from_text(text)
        return ring(ring(value.numerator) / ring(value.denominator))

    terms = element._raw.terms()
    return parent.sum_of_terms((group(_renamed(word, algebra.letters, names)), scalar(c)) for c, word, _ in terms)
