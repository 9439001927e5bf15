"""Conversion from and to SymPy and Sage, which are imported only here and only when needed."""

from __future__ import annotations

import importlib.util
import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _numbers
from ._errors import InputError, MismatchError

if TYPE_CHECKING:
    from ._algebra import Algebra
    from ._element import Element


def _load(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this conversion needs the extra `{extra}` of freeideal: {error}") from error


def _is_sage_finite_field(ring: Any) -> bool:
    return hasattr(ring, "is_finite") and hasattr(ring, "cardinality") and ring.is_finite() and ring.is_field()


def _in_root(polynomial: Any, size: int) -> str:
    return " + ".join(f"{int(c)}*Z({size})^{power}" for power, c in enumerate(polynomial.list())) or "0"


def _check_conway(ring: Any) -> None:
    """Under another modulus, the generator of the field is not `Z(q)`."""
    size = int(ring.cardinality())
    if size != ring.characteristic() and not _is_conway(size, _in_root(ring.modulus(), size)):
        raise MismatchError(f"{ring} must be built on its Conway polynomial, not on {ring.modulus()}")


@cache
def _is_conway(size: int, modulus_at_root: str) -> bool:
    return not _native.Algebra.create([f"GF({size})", "", None, None, None]).parse(modulus_at_root).terms()


def field_text(field: Any) -> str:
    """The name of a field. Sage prints GF(p^k) with the name of its generator, which is no part of it."""
    if _is_sage_finite_field(field):
        _check_conway(field)
        return f"GF({field.cardinality()})"
    # SymPy's GF(n) is the ring of residues, whatever n is.
    if getattr(field, "is_FiniteField", False):
        return f"Z/{field.mod}"
    return str(field)


def extension_scalar(algebra: Algebra, value: Any) -> str | None:
    """The text of an element of one of Sage's fields GF(p^k), for k > 1."""
    parent = getattr(value, "parent", None)
    if not callable(parent) or not _is_sage_finite_field(ring := parent()) or ring.degree() == 1:
        return None
    size = int(ring.cardinality())
    if ring.characteristic() != algebra.characteristic or ((algebra.field_size or 0) - 1) % (size - 1):
        raise MismatchError(f"{value} lies in {ring}, not in {algebra.field}")
    _check_conway(ring)
    return _in_root(value.polynomial(), size)


def as_lists(array: Any, characteristic: int) -> list[Any]:
    """The items of a list, or the rows of a matrix. Iterating SymPy's would give all its entries in one run."""
    # The arrays of `galois` hold the numbers that it gives to the elements of its fields.
    if hasattr(array, "irreducible_poly") and array.order != characteristic:
        raise MismatchError(f"an array over GF({array.order}) is not read in characteristic {characteristic}")
    # The scalars of Sage's GF(p^k) iterate over their coefficients.
    if hasattr(array, "polynomial"):
        raise TypeError(f"expected a list, not the scalar {array}")
    for method in ("tolist", "to_list"):
        if hasattr(array, method):
            return list(getattr(array, method)())
    return list(array)


def renamed(word: Iterable[int], source: Sequence[str], target: Sequence[str]) -> list[int]:
    if source == target:
        return list(map(int, word))
    letters = []
    for letter in word:
        name = source[abs(letter) - 1]
        if name not in target:
            raise MismatchError(f"the letter {name} is not among {', '.join(target)}")
        letters.append((target.index(name) + 1) * (1 if letter > 0 else -1))
    return letters


def _from_expression(algebra: Algebra, expression: Any) -> Element:
    if expression.is_Add:
        parts = [_from_expression(algebra, part) for part in expression.args]
        return algebra._wrap([algebra._raw.element(1, [term for part in parts for term in part._raw.terms()])])[0]
    if expression.is_Mul:
        return math.prod((_from_expression(algebra, part) for part in expression.args), start=algebra.one())
    if expression.is_Pow and expression.exp.is_Integer:
        return _from_expression(algebra, expression.base) ** int(expression.exp)
    if expression.is_Rational:
        return algebra(expression)
    if expression.is_commutative:
        advice = "make its symbol with commutative=False" if expression.is_Symbol else "coefficients must be rational"
        raise InputError(f"`{expression}` commutes, so it is no letter: {advice}")
    return algebra._word(renamed([1], [str(expression)], algebra.letters))


def _to_expression(element: Element) -> Any:
    sympy = _load("sympy", "sympy")
    if element.width != 1:
        raise InputError("a vector has no counterpart in SymPy: convert its entries()")
    symbols = [sympy.Symbol(name, commutative=False) for name in element.algebra.letters]

    def term(coefficient: str, word: Sequence[int]) -> Any:
        if "Z" in coefficient:
            raise InputError(f"the coefficient {coefficient} has no counterpart in SymPy")
        powers = (symbols[index] ** exponent for index, exponent in _syllables(word))
        return sympy.Mul(sympy.sympify(_numbers.from_text(coefficient)), *powers)

    return sympy.Add(*(term(coefficient, word) for coefficient, word, _ in element._raw.terms()))


def _syllables(word: Iterable[int]) -> list[tuple[int, int]]:
    """Each run of one letter, as its position from 0 and its exponent."""
    runs = ((letter, len(list(run))) for letter, run in groupby(word))
    return [(abs(letter) - 1, length if letter > 0 else -length) for letter, length in runs]


def from_sympy(algebra: Algebra, word: Any) -> Element:
    if isinstance(word, _load("sympy", "sympy").Expr):
        return _from_expression(algebra, word)
    if not isinstance(word, _load("sympy.combinatorics.free_groups", "sympy").FreeGroupElement):
        raise TypeError(f"expected a word of a SymPy free group, or an expression, not {type(word).__name__}")
    letters: list[int] = []
    for symbol, power in word.array_form:
        letters += renamed([1 if power > 0 else -1], [str(symbol)], algebra.letters) * abs(int(power))
    return algebra._word(letters)


def sympy_group(letters: Sequence[str]) -> Any:
    symbols = [_load("sympy", "sympy").Symbol(name) for name in letters]
    return _load("sympy.combinatorics.free_groups", "sympy").FreeGroup(symbols)


def sympy_subgroup(group: Any, generators: list[Any]) -> Any:
    return _load("sympy.combinatorics.fp_groups", "sympy").FpSubgroup(group, generators)


def sympy_map(group: Any, images: list[Any]) -> Any:
    return _load("sympy.combinatorics.homomorphisms", "sympy").homomorphism(group, group, group.generators, images)


def to_sympy(word: Element, group: Any) -> Any:
    if group is None and word.algebra.noninvertible:
        return _to_expression(word)
    if group is None:
        group = sympy_group(word.algebra.letters)
    letters = renamed(word.tietze(), word.algebra.letters, [str(symbol) for symbol in group.symbols])
    return group.dtype(tuple((group.symbols[index], exponent) for index, exponent in _syllables(letters)))


def _check_field(algebra: Algebra, ring: Any) -> None:
    if {"Rational Field": "Q", "Integer Ring": "Q"}.get(name := field_text(ring), name) != algebra.field:
        raise MismatchError(f"two different fields are mixed: {algebra.field} and {ring}")


def _free_group_names(group: Any) -> Sequence[str]:
    if not isinstance(group, _load("sage.groups.free_group", "sage").FreeGroup_class):
        raise TypeError(f"expected a Sage free group, not {group}")
    return tuple(group.variable_names())


def _is_sage(value: Any, name: str) -> bool:
    """Whether it belongs to one of Sage's classes. Asking so imports nothing."""
    return any(cls.__name__ == name and cls.__module__.startswith("sage.") for cls in type(value).__mro__)


def _is_sage_free_algebra(value: Any) -> bool:
    return _is_sage(value, "FreeAlgebra_generic") or _is_sage(value, "FreeAlgebra_letterplace")


def letters_and_field(value: Any) -> tuple[Any, Any]:
    """Those of a free algebra of Sage. Anything else comes back as it is, with Q."""
    return (value.variable_names(), value.base_ring()) if _is_sage_free_algebra(value) else (value, "Q")


def _from_sage_word(algebra: Algebra, word: Any) -> list[int]:
    if _is_sage(word, "FreeMonoidElement"):
        letters = [index + 1 for index in word.to_list(indices=True)]
        return renamed(letters, word.parent().variable_names(), algebra.letters)
    return renamed(word.Tietze(), _free_group_names(word.parent()), algebra.letters)


def from_sage(algebra: Algebra, element: Any) -> Element:
    if hasattr(element, "Tietze") or _is_sage(element, "FreeMonoidElement"):
        return algebra._word(_from_sage_word(algebra, element))
    parent: Any = element.parent() if callable(getattr(element, "parent", None)) else None
    if _is_sage_free_algebra(parent):
        # One in the letterplace form does not show its words.
        element = _sage_free_algebra(parent.base_ring(), parent.variable_names())(element)
    elif hasattr(element, "monomial_coefficients") and hasattr(parent, "group"):
        _free_group_names(parent.group())
    else:
        kind = type(element).__name__
        raise TypeError(f"expected an element of a Sage free group or its algebra, or of a free algebra, not {kind}")
    _check_field(algebra, parent.base_ring())
    coefficients = element.monomial_coefficients().items()
    terms = [(algebra._scalar_text(value), _from_sage_word(algebra, word), 0) for word, value in coefficients]
    return algebra._wrap([algebra._raw.element(1, terms)])[0]


def _sage_modules() -> Any:
    # A modular Sage has to be entered through one of its `all` modules.
    return _load("sage.all__sagemath_modules" if _is_modular_sage() else "sage.all", "sage")


def sage_group(letters: Sequence[str]) -> Any:
    _sage_modules()
    return _load("sage.groups.free_group", "sage").FreeGroup(list(letters))


def sage_word(tietze: Sequence[int], letters: Sequence[str], group: Any) -> Any:
    group = sage_group(letters) if group is None else group
    return group(renamed(tietze, letters, _free_group_names(group)))


def _sage_free_algebra(field: Any, letters: Sequence[str]) -> Any:
    return _load("sage.algebras.free_algebra", "sage").FreeAlgebra(field, len(letters), list(letters))


def _sage_algebra(algebra: Algebra) -> Any:
    modules = _sage_modules()
    field = modules.QQ if algebra.field_size is None else modules.GF(algebra.field_size)
    if algebra.noninvertible and algebra.noninvertible == algebra.letters:
        return _sage_free_algebra(field, algebra.letters)
    return sage_group(algebra.letters).algebra(field)


def _is_modular_sage() -> bool:
    return importlib.util.find_spec(_load("sage", "sage").__name__ + ".all__sagemath_modules") is not None


def to_sage(element: Element, parent: Any) -> Any:
    algebra = element.algebra
    if element.width != 1:
        raise InputError("a vector has no counterpart in Sage: convert its entries()")
    if parent is None:
        parent = _sage_algebra(algebra)
    if _is_sage(parent, "FreeAlgebra_letterplace"):
        generic = to_sage(element, _sage_free_algebra(parent.base_ring(), parent.variable_names()))
        return generic(*parent.gens()) if generic else parent.zero()
    ring, is_free = parent.base_ring(), _is_sage_free_algebra(parent)
    names = parent.variable_names() if is_free else _free_group_names(parent.group())
    _check_field(algebra, ring)

    def word(tietze: Sequence[int]) -> Any:
        letters = renamed(tietze, algebra.letters, names)
        if not is_free:
            return parent.group()(letters)
        if min(letters, default=0) < 0:
            raise MismatchError(f"the letter {names[-min(letters) - 1]} has no inverse in {parent}")
        return parent.monoid()(_syllables(letters))

    def scalar(text: str) -> Any:
        if "Z" in text:
            return ring.gen() ** int(text.partition("^")[2] or 1)
        value = _numbers.from_text(text)
        return ring(ring(value.numerator) / ring(value.denominator))

    terms = element._raw.terms()
    return parent.sum_of_terms((word(tietze), scalar(coefficient)) for coefficient, tietze, _ in terms)


def _refuse_relators(group: Any) -> None:
    if getattr(group, "relators", None):
        raise TypeError(f"expected a free group or a subgroup of one, not {group}; `subgroup` takes `relators` apart")


def group_letters(value: Any) -> Any:
    """The letters of a free group of SymPy or Sage, or Sage's names for a rank. Anything else comes back as it is."""
    if getattr(value, "is_FreeGroup", False):
        return [str(symbol) for symbol in value.symbols]
    if isinstance(value, SupportsIndex) and not isinstance(value, Iterable):
        if int(value) < 0:
            raise InputError("the rank must not be negative")
        return [f"x{index}" for index in range(value)]
    _refuse_relators(value)
    return _free_group_names(value) if hasattr(value, "variable_names") else value


def _is_in_sage_subgroup(value: Any) -> bool:
    return hasattr(value, "gap") and hasattr(value, "parent") and hasattr(value.parent(), "ambient")


def is_word(value: object) -> bool:
    """Whether it is a group element of SymPy or Sage. Such a one must never be iterated as a list of letters."""
    return hasattr(value, "array_form") or hasattr(value, "Tietze") or _is_in_sage_subgroup(value)


def from_word(algebra: Algebra, word: Any) -> Element:
    if hasattr(word, "array_form"):
        return from_sympy(algebra, word)
    return from_sage(algebra, word if hasattr(word, "Tietze") else word.parent().ambient()(word.gap()))


def subgroup_generators(value: Any) -> Any:
    """The generators of a subgroup of SymPy, Sage or this package. Anything else comes back as it is."""
    if getattr(value, "normal", False):
        raise InputError("a normal closure is given, which need not be finitely generated: pass it as `relators`")
    _refuse_relators(value)
    if hasattr(value, "gens"):
        return value.gens()
    return getattr(value, "generators", value)
