import numpy
import pytest
import sympy
from sympy.combinatorics.free_groups import free_group
from sympy.polys.matrices import DomainMatrix

from freeideal import FreeGroupAlgebra, InputError, MismatchError


def sage_group(names):
    from sage.groups.free_group import FreeGroup

    return FreeGroup(names)


def test_sympy_words(Q):
    group, y, x = free_group("y, x")
    assert Q.from_sympy(x**2 * y**-3 * x) == Q("x^2*y^-3*x")
    assert Q("x^2*y^-3*x").to_sympy(group) == x**2 * y**-3 * x
    assert Q.one().to_sympy(group) == group.identity
    assert Q.from_sympy(Q("[x, y]").to_sympy()) == Q("[x, y]")
    assert Q("x") * sympy.Rational(2, 3) + sympy.Integer(1) == Q("2/3*x + 1")


def test_sympy_refusals(Q):
    with pytest.raises(MismatchError, match="letter z"):
        Q.from_sympy(free_group("z")[1])
    with pytest.raises(InputError, match="not a word"):
        Q("x + 1").to_sympy()
    with pytest.raises(TypeError, match="not exact"):
        Q(sympy.Float(0.5))


@pytest.mark.parametrize("field", ["Q", "GF(7)", "GF(9)", "GF(256)", f"GF({2**61 - 1})"])
def test_sage_conversion_respects_products(sage, field):
    A = FreeGroupAlgebra("x, y", field)
    c = f"Z({A.field_size})" if A.field_size in (9, 256) else "2/3"
    f, g = A(f"({c})*x*y^-1 - 5*y + 1"), A(f"y - ({c})^5*x^-1 + ({c})")
    parent = f.to_sage().parent()
    assert f.to_sage(parent) * g.to_sage(parent) == (f * g).to_sage()
    assert A.from_sage(f.to_sage() * g.to_sage()) == f * g
    assert A.from_sage(parent.zero()) == 0
    assert FreeGroupAlgebra("x, y", parent.base_ring()) == A


def test_sage_letters_are_matched_by_name(sage, Q):
    group = sage_group("y, x")
    y, x = group.gens()
    parent = group.algebra(sage.QQ)
    assert Q.from_sage(x * y**-1) == Q("x*y^-1")
    assert Q.from_sage(parent(x) / 2 - parent(y)) == Q("x/2 - y")
    assert Q("x/2 - y").to_sage(parent) == parent(x) / 2 - parent(y)


def test_sage_numbers(sage, Q):
    x = Q("x")
    assert sage.ZZ(3) * x ** sage.ZZ(-2) + sage.QQ((2, 3)) * x - sage.ZZ(1) == Q("3*x^-2 + 2/3*x - 1")
    assert FreeGroupAlgebra("x", "GF(5)")(sage.GF(5)(3)) == 3
    with pytest.raises(TypeError, match="not exact"):
        Q(sage.RR(0.5))
    with pytest.raises(MismatchError):
        Q(sage.GF(5)(3))


def test_sage_fields_must_agree(sage, Q):
    with pytest.raises(MismatchError, match="fields"):
        Q.from_sage(sage_group("x, y").algebra(sage.GF(5)).one())
    with pytest.raises(MismatchError, match="Conway"):
        field = sage.GF(9, "i", modulus=[1, 0, 1])
        FreeGroupAlgebra("x, y", "GF(9)").from_sage(sage_group("x, y").algebra(field).one())


def test_matrices_and_vectors_of_other_packages(sage):
    A = FreeGroupAlgebra("x", "GF(5)")
    rows, vector = [[0, 1], [2, 3]], [1, 4]
    expected = A.representation([rows], [vector])
    residues = DomainMatrix.from_list(rows, sympy.ZZ).convert_to(sympy.GF(5))
    for matrix in (sympy.Matrix(rows), residues, numpy.array(rows), sage.matrix(rows), sage.matrix(sage.GF(5), rows)):
        for vectors in (
            [sympy.Matrix(vector)],
            sympy.Matrix([vector]),
            numpy.array([vector]),
            [sage.vector(sage.GF(5), vector)],
        ):
            assert A.representation([matrix], vectors) == expected
    assert A.representation([numpy.array([1, 0])]) == A.representation([[[0, 1], [1, 0]]])
    with pytest.raises(TypeError, match="not exact"):
        A.representation([numpy.array(rows) / 2])
    with pytest.raises(MismatchError):
        A.representation([residues.convert_to(sympy.ZZ).convert_to(sympy.GF(7))])


def test_scalars_of_finite_fields(sage):
    A, z = FreeGroupAlgebra("x", "GF(16)"), sage.GF(16).gen()
    assert A(z**7) == A("Z(16)^7") and A("x") * sage.GF(4).gen() == A("Z(4)*x")
    expected = A.representation([[["Z(16)", 1], [0, "Z(16)^2"]]], [["Z(16)^3", 0]])
    assert A.representation([sage.matrix([[z, 1], [0, z**2]])], [sage.vector([z**3, 0])]) == expected
    assert FreeGroupAlgebra("x", sympy.GF(7))(sympy.GF(7)(10)) == 3
    for foreign in (sage.GF(8).gen(), sage.GF(9).gen(), sympy.GF(16)(3), sympy.GF(3)(1)):
        with pytest.raises(MismatchError):
            A(foreign)


def test_rings_that_only_look_like_our_fields(sage):
    with pytest.raises(InputError, match="Z/9 is no field"):
        FreeGroupAlgebra("x", sympy.GF(9))
    other = sage.GF(9, "i", modulus=[1, 0, 1])
    assert FreeGroupAlgebra("x", other) != FreeGroupAlgebra("x", "GF(9)")
    with pytest.raises(MismatchError, match="Conway"):
        FreeGroupAlgebra("x", "GF(9)")(other.gen())
