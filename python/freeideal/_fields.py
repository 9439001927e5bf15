"""The fields of SymPy and Sage, as texts. Nothing here imports either."""

from __future__ import annotations

import cmath
import re
import sys
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count
from typing import Any, NamedTuple

from . import _native, _numbers
from ._errors import InputError

_LARGEST_CONWAY_FIELD = 2**16


class Tower(NamedTuple):
    """What a field is built from. Its `symbols` are its parameters, and then its root if it has one."""

    name: str
    constants: str
    symbols: list[str]
    parameters: list[str]
    modulus: list[int]

    @property
    def root(self) -> str | None:
        return self.symbols[-1] if self.modulus else None

    @property
    def conductor(self) -> int | None:
        return int(self.constants[3:-1]) if self.constants.startswith("CF(") else None


def bare_algebra(field: str) -> _native.Algebra:
    return _native.Algebra.create([field, "", None, None, None])


@cache
def tower(field: str) -> Tower:
    name, constants, symbols, parameters, modulus = bare_algebra(field).tower()
    return Tower(name, constants, symbols, parameters, list(map(_numbers.integer, modulus)))


def is_sage(value: Any, *names: str) -> bool:
    """Whether it belongs to one of these classes of Sage. Asking so imports nothing."""
    return any(cls.__name__ in names and cls.__module__.startswith("sage.") for cls in type(value).__mro__)


def is_sage_finite_field(ring: Any) -> bool:
    return is_sage(ring, "FiniteField") or (is_sage(ring, "IntegerModRing_generic") and ring.is_field())


def is_sage_fraction_field(ring: Any) -> bool:
    return is_sage(ring, "FractionField_generic", "RationalFunctionField")


def is_sage_polynomial_ring(ring: Any) -> bool:
    kinds = (
        "PolynomialRing_generic",
        "PolynomialRing_general",
        "MPolynomialRing_base",
        "LaurentPolynomialRing_generic",
    )
    return is_sage(ring, *kinds)


def sage_base(ring: Any) -> Any:
    """The coefficients of a ring of polynomials or of rational functions."""
    return ring.constant_field() if is_sage(ring, "RationalFunctionField") else ring.base_ring()


@cache
def sage_order_of_generator(cyclotomic_field: Any) -> int:
    """The n for which it is `E(n)`."""
    order, value = int(cyclotomic_field.gen().multiplicative_order()), cyclotomic_field.gen_embedding()
    if value is not None and abs(complex(value) - cmath.exp(2j * cmath.pi / order)) > 1 / order:
        raise InputError(f"{cyclotomic_field} has an embedding of its own: convert to CyclotomicField({order}) first")
    return order


def sum_text(terms: Iterable[tuple[str, Sequence[int]]], symbols: Sequence[str]) -> str:
    """The sum of the coefficients, each times its powers of the symbols."""

    def term(coefficient: str, exponents: Sequence[int]) -> str:
        powers = (f"{symbol}^{exponent}" for symbol, exponent in zip(symbols, exponents, strict=True) if exponent)
        return "*".join([f"({coefficient})", *powers])

    return " + ".join(term(*parts) for parts in terms) or "0"


def polynomial_text(coefficients: Iterable[Any], symbol: str, characteristic: int) -> str:
    """The coefficients ascend, and lie in the prime field."""
    texts = (_numbers.text_of(coefficient, characteristic) for coefficient in coefficients)
    return sum_text(((text, [power]) for power, text in enumerate(texts) if text != "0"), [symbol])


def _extension(characteristic: int, name: str, modulus: Iterable[Any]) -> str:
    prime = f"GF({characteristic})" if characteristic else "Q"
    return f"{prime}[{name}]/({polynomial_text(modulus, name, characteristic)})"


def is_on_conway_polynomial(ring: Any) -> bool:
    """Whether the generator of one of Sage's finite fields is `Z(q)`."""
    size = int(ring.cardinality())
    if size > _LARGEST_CONWAY_FIELD:
        return False
    p = int(ring.characteristic())
    return [int(c) for c in ring.modulus().list()] == [c % p for c in tower(f"GF({size})").modulus]


def _with_parameters(constants: str, names: Iterable[object]) -> str:
    return f"{'Q' if constants in ('ZZ', 'Integer Ring') else constants}({', '.join(map(str, names))})"


def sympy_order_of_root(descending: Sequence[Any]) -> int | None:
    """The n for which these are the coefficients of the n-th cyclotomic polynomial."""
    sympy = sys.modules["sympy"]
    given = sympy.Poly(list(descending), sympy.Dummy(), domain="QQ")
    orders = (n for n in count(1) if sympy.totient(n) == given.degree())
    is_same = (n for n in orders if sympy.cyclotomic_poly(n, polys=True).all_coeffs() == given.all_coeffs())
    return next(is_same) if given.is_cyclotomic else None


def _sympy_algebraic_field(field: Any) -> str:
    name, (lead, *middle, constant) = str(field.ext.alias or "a"), field.ext.minpoly.all_coeffs()
    # `QQ.cyclotomic_field(n)` calls its root `zeta`, with n or without.
    if re.fullmatch(r"zeta\d*", name) and (order := sympy_order_of_root(field.mod.to_list())):
        return f"CF({order})"
    # In an expression, that radical stands for the root.
    radical = sys.modules["sympy"].root(-constant / lead, len(middle) + 1)
    if not any(middle) and abs(complex(field.ext.root) / complex(radical) - 1) > 1e-9:
        raise InputError(f"{field} is generated by a conjugate of {radical}: take the field of that")
    return _extension(0, name, reversed(field.mod.to_list()))


def field_text(field: Any) -> str:
    """The text of a field, which need not be the printed one."""
    if is_sage_finite_field(field):
        if field.degree() == 1 or is_on_conway_polynomial(field):
            return f"GF({field.cardinality()})"
        return _extension(int(field.characteristic()), field.variable_name(), field.modulus().list())
    if is_sage(field, "NumberField_cyclotomic"):
        return f"CF({sage_order_of_generator(field)})"
    if is_sage(field, "NumberField_relative"):
        raise InputError(f"{field} is a tower of extensions: take its absolute_field()")
    if is_sage(field, "NumberField_absolute"):
        return _extension(0, field.variable_name(), field.defining_polynomial().list())
    if is_sage_fraction_field(field):
        base = sage_base(field)
        base = base.fraction_field() if is_sage_polynomial_ring(base) else base
        return _with_parameters(field_text(base), field.variable_names())
    if is_sage(field, "RationalField"):
        return "Q"
    # SymPy's GF(n) is the ring of residues, whatever n is.
    if getattr(field, "is_FiniteField", False):
        return f"Z/{field.mod}"
    if getattr(field, "is_GaussianField", False):
        return "CF(4)"
    if getattr(field, "is_AlgebraicField", False):
        return _sympy_algebraic_field(field)
    if getattr(field, "is_FractionField", False):
        return _with_parameters(field_text(field.domain), field.symbols)
    return str(field)
