"""The scalars of SymPy and Sage that are no plain numbers, to and from text."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _fields, _numbers
from ._errors import InputError, MismatchError
from ._fields import is_sage, polynomial_text, sum_text

if TYPE_CHECKING:
    from ._algebra import Algebra


def sage_parent(value: Any) -> Any:
    return value.parent() if is_sage(value, "Element") else None


def text(algebra: Algebra, value: Any) -> str | None:
    """The text of a scalar of any package. `None` if it is no scalar."""
    if type(value) not in (int, Fraction):
        parent = sage_parent(value)
        foreign = _of_sympy(algebra, value) if parent is None else _of_sage(algebra, value, parent)
        if foreign is not None:
            return foreign
    number = _numbers.exact(value, algebra.characteristic)
    return None if number is None else _numbers.to_text(number, algebra.characteristic)


def required(algebra: Algebra, value: Any) -> str:
    found = text(algebra, value)
    if found is None:
        raise _numbers.refusal(value, "a scalar")
    return found


def _outside(algebra: Algebra, value: object, field: object, advice: str = "") -> MismatchError:
    return MismatchError(f"{value} lies in {field}, not in {algebra.field}{advice}")


def _root_of_unity(algebra: Algebra, order: int, value: object) -> str:
    conductor = algebra._tower.conductor or 1
    if algebra.characteristic or math.lcm(2, conductor) % order:
        raise _outside(algebra, value, f"CF({order})")
    return {1: "1", 2: "(-1)"}.get(order, f"E({order})")


def _in_parameters(algebra: Algebra, value: object, terms: list[tuple[Sequence[int], Any]], names: list[str]) -> str:
    for position, name in enumerate(names):
        if name not in algebra.parameters and any(exponents[position] for exponents, _ in terms):
            raise MismatchError(f"{value} depends on {name}, which is no parameter of {algebra.field}")
    return sum_text(((required(algebra, coefficient), exponents) for exponents, coefficient in terms), names)


def _of_sage(algebra: Algebra, value: Any, ring: Any) -> str | None:
    if _fields.is_sage_fraction_field(ring):
        return f"({required(algebra, value.numerator())})/({required(algebra, value.denominator())})"
    if _fields.is_sage_polynomial_ring(ring):
        terms = [(key if hasattr(key, "__len__") else [key], part) for key, part in value.dict().items()]
        return _in_parameters(algebra, value, terms, list(ring.variable_names()))
    if is_sage(ring, "UniversalCyclotomicField"):
        return _of_sage(algebra, own := value.to_cyclotomic_field(), own.parent()) or required(algebra, own)
    if _fields.is_sage_finite_field(ring) and ring.degree() > 1:
        return polynomial_text(value.polynomial().list(), _finite_root(algebra, value, ring), algebra.characteristic)
    if not is_sage(ring, "NumberField_generic"):
        return None
    if value.is_rational():
        return required(algebra, value.list()[0])
    if is_sage(ring, "NumberField_cyclotomic"):
        return polynomial_text(value.list(), _root_of_unity(algebra, _fields.sage_order_of_generator(ring), value), 0)
    if _fields.tower(_fields.field_text(ring)).name != algebra._tower.constants:
        raise _outside(algebra, value, ring)
    return polynomial_text(value.list(), ring.variable_name(), 0)


def _finite_root(algebra: Algebra, value: Any, ring: Any) -> str:
    own, given = algebra._tower, _fields.tower(_fields.field_text(ring))
    if own.constants == given.name:
        return given.symbols[0]
    is_subfield = ring.characteristic() == algebra.characteristic and (len(own.modulus) - 1) % ring.degree() == 0
    if not is_subfield or not (own.root or "").startswith("Z("):
        raise _outside(algebra, value, ring)
    if not _fields.is_on_conway_polynomial(ring):
        raise _outside(algebra, value, given.name, ", which is built on its Conway polynomial")
    return given.symbols[0]


def _of_sympy(algebra: Algebra, value: Any) -> str | None:
    if not type(value).__module__.startswith("sympy."):
        return None
    kind = type(value).__name__
    if kind == "FracElement":
        return f"({required(algebra, value.numer)})/({required(algebra, value.denom)})"
    if kind == "PolyElement":
        return _in_parameters(algebra, value, value.terms(), [str(symbol) for symbol in value.ring.symbols])
    if kind in ("GaussianRational", "GaussianInteger"):
        return polynomial_text([value.x, value.y], _imaginary_unit(algebra, value), 0)
    if kind == "ANP":
        return _in_root(algebra, value, value.to_list(), value.mod_to_list())
    if hasattr(value, "as_base_exp") and value.is_commutative and not value.is_Number:
        return _of_expression(algebra, value)
    return None


def _is_modulus(algebra: Algebra, ascending: Sequence[Any]) -> bool:
    """Whether the polynomial is a multiple of the modulus of a number field."""
    own = algebra._tower.modulus
    given = [Fraction(_numbers.text_of(coefficient, 0)) for coefficient in ascending]
    return not algebra.characteristic and [c * given[-1] for c in own] == [c * own[-1] for c in given if own]


def _in_root(algebra: Algebra, value: object, descending: Sequence[Any], modulus: Sequence[Any]) -> str:
    if algebra._tower.conductor and (order := _fields.sympy_order_of_root(modulus)):
        return polynomial_text(descending[::-1], _root_of_unity(algebra, order, value), 0)
    if not algebra._tower.root or not _is_modulus(algebra, modulus[::-1]):
        raise _outside(algebra, value, "another number field")
    return polynomial_text(descending[::-1], algebra._tower.root, 0)


def _imaginary_unit(algebra: Algebra, value: object) -> str:
    root = algebra._tower.root
    return root if root and _is_modulus(algebra, [1, 0, 1]) else _root_of_unity(algebra, 4, value)


def _radicals(product: Any) -> Any:
    """The product of its irrational numbers, if it has several. `sqrt(3)*I` lies in fields that hold neither factor."""
    factors = [part for part in product.args if part.is_number and not part.is_Number and not part.is_Add]
    return product.func(*factors) if len(factors) > 1 else None


def _of_radicals(algebra: Algebra, number: Any) -> str:
    try:
        return "*".join(f"({required(algebra, factor)})" for factor in number.args)
    except (InputError, MismatchError):
        return _of_number(algebra, number)


def _of_expression(algebra: Algebra, expression: Any) -> str:
    sympy = sys.modules["sympy"]
    own = algebra._tower
    if expression.is_Mul and (radicals := _radicals(expression)) is not None:
        return f"({_of_radicals(algebra, radicals)})*({required(algebra, expression / radicals)})"
    if expression.is_Add or expression.is_Mul:
        return ("+" if expression.is_Add else "*").join(f"({required(algebra, part)})" for part in expression.args)
    base, exponent = expression.as_base_exp()
    if exponent.is_Integer and exponent != 1:
        return f"({required(algebra, base)})^({exponent})"
    if expression.is_Symbol and str(expression) in own.symbols:
        return str(expression)
    if expression.is_Symbol:
        advice = "make its symbol with commutative=False, or declare it as a parameter of the field"
        raise InputError(f"`{expression}` commutes, so it is no letter: {advice}")
    if expression is sympy.I:
        return _imaginary_unit(algebra, expression)
    if expression.is_AlgebraicNumber and _is_modulus(algebra, expression.minpoly.all_coeffs()[::-1]):
        return _in_root(algebra, expression, expression.coeffs(), expression.minpoly.all_coeffs())
    turns = exponent / (2 * sympy.pi * sympy.I) if base is sympy.E else exponent / 2
    if base in (sympy.E, -1) and turns.is_Rational:
        return f"{_root_of_unity(algebra, turns.q, expression)}^({turns.p})"
    is_radical = base.is_Rational and exponent.is_Rational and not own.conductor
    if is_radical and own.root and _is_modulus(algebra, [-base, *[0] * (exponent.q - 1), 1]):
        return f"{own.root}^({exponent.p})"
    return _of_number(algebra, expression)


def _of_number(algebra: Algebra, expression: Any) -> str:
    sympy = sys.modules["sympy"]
    own = algebra._tower
    square = expression**2
    is_square_root = square.is_Rational and expression == sympy.sqrt(square) and not own.conductor
    if is_square_root and own.root and _is_modulus(algebra, [-square, 0, 1]):
        return own.root
    if own.conductor and expression.is_number and expression.is_algebraic:
        root = sympy.exp(2 * sympy.pi * sympy.I / own.conductor)
        coefficients = sympy.field_isomorphism(expression, root)
        if coefficients is not None:
            return polynomial_text(coefficients[::-1], f"E({own.conductor})", 0)
    raise InputError(f"`{expression}` commutes, but is neither rational nor known to lie in {algebra.field}")


def value_at(algebra: Algebra, scalar: str, images: Sequence[Any], integer: Callable[[int], Any]) -> Any:
    """The scalar in another package's field, in which the symbols have these values."""

    def total(terms: list[tuple[str, list[int]]]) -> Any:
        powers = ((c, (image**e for image, e in zip(images, exponents, strict=True) if e)) for c, exponents in terms)
        return sum((math.prod(factors, start=integer(_numbers.integer(c))) for c, factors in powers), integer(0))

    numerator, denominator = algebra._raw.expansion(scalar)
    return total(numerator) / total(denominator)


def sage_images(algebra: Algebra, ring: Any) -> list[Any]:
    """The values of the symbols in the same field of Sage."""
    named: dict[str, Any] = {}
    constants = ring
    while _fields.is_sage_fraction_field(constants) or _fields.is_sage_polynomial_ring(constants):
        named.update(zip(constants.variable_names(), constants.gens(), strict=True))
        constants = _fields.sage_base(constants)
    own = algebra._tower
    images = [named[name] for name in own.parameters]
    if own.conductor:
        images.append(constants.gen() ** (_fields.sage_order_of_generator(constants) // own.conductor))
    elif own.root:
        images.append(constants.gen())
    return [ring(image) for image in images]


def sympy_images(algebra: Algebra, domain: Any) -> list[Any]:
    """The values of the symbols in the same domain of SymPy."""
    if domain.is_FractionField:
        constants = [domain.field.ground_new(root) for root in sympy_images(algebra, domain.domain)]
        return [*domain.gens, *constants]
    if getattr(domain, "is_GaussianField", False):
        return [domain(0, 1)]
    if not domain.is_AlgebraicField:
        return []
    conductor = algebra._tower.conductor
    order = conductor and _fields.sympy_order_of_root(domain.mod.to_list())
    return [domain.unit ** (order // conductor if order and conductor else 1)]
