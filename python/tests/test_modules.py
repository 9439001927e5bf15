import itertools
import math
import pickle

import pytest

from freeideal import (
    FreeAlgebra,
    FreeGroup,
    FreeGroupAlgebra,
    Homomorphism,
    InputError,
    MismatchError,
    NoAnswerError,
    UndecidedError,
)


@pytest.mark.parametrize("side", ["right", "left"])
@pytest.mark.parametrize("field", ["Q", "GF(2)", "GF(9)", "CF(5)", "Q(q)"])
def test_factors_multiply_to_the_element(field, side):
    A = FreeGroupAlgebra("x, y", field, side=side)
    x, y = A.gens()
    f = (x * y - y * x + 1) * x**-2 * (x + y + 1) * (y**2 * x + x + y)
    atoms, unit = factors = f.factor()
    assert factors.length == 3 and all(atom.is_irreducible() for atom in atoms)
    assert math.prod(atoms) * unit == f == A(str(factors))
    assert pickle.loads(pickle.dumps(factors)) == factors


def test_factorizations_come_lazily():
    (x,) = FreeGroupAlgebra("x", "GF(31)").gens()
    first = list(itertools.islice((x**30 - 1).factorizations(), 3))
    assert len({tuple(factors.atoms) for factors in first}) == 3
    assert all(len(factors.atoms) == 30 for factors in first)


def test_zero_units_and_what_is_undecided():
    A = FreeGroupAlgebra("x", "GF(3)(t)")
    assert A("2*x").factor() == ([], A("2*x")) and not A("2*x").is_irreducible()
    with pytest.raises(NoAnswerError):
        A.zero().factor()
    with pytest.raises(UndecidedError):
        A("x^2 - t^2").factor()


def test_matrices():
    A = FreeAlgebra("x, y", "GF(2)")
    x, y = A.gens()
    assert len(A.factor_matrix([[x, 1], [-1, y]]).atoms) == 1
    assert len(list(A.matrix_factorizations([[x, 0], [0, x]]))) == 3
    assert A.factorize([[1, y], [x, x * y]]) == A.rank_factorization([[1, y], [x, x * y]])


def test_division_gcd_and_lcm_follow_the_side():
    A = FreeAlgebra("x, y")
    x, y = A.gens()
    f = (x + 1) * (y + 2)
    assert f.exact_quotient(x + 1) == y + 2 and f.exact_quotient(y + 2, side="left") == x + 1
    with pytest.raises(NoAnswerError, match="no left factor"):
        f.exact_quotient(y + 2)
    assert f.gcd((x + 1) * x) == x + 1 and A.replace(side="left").gcd([f, x * (y + 2)]) == y + 2
    assert x.lcm(x * y + 1) == x * y * x + x and x.lcm(y) == 0


def test_modules_of_different_widths():
    A = FreeGroupAlgebra("x, y")
    x, y = A.gens()
    cyclic, wider = A.right_ideal([x * y + 1 + x]), A.right_submodule([(x, 1), (-1, y + 1)])
    found = cyclic.module_isomorphism(wider)
    assert (len(found.map), len(found.inverse)) == (1, 2) and found.map[0] * cyclic.generators[0] in wider
    assert cyclic.module_isomorphism(A.right_ideal([x + y + 2])) is None
    assert A.right_ideal([]).module_homomorphisms(cyclic) is None
    core = A.right_submodule([(x - 1, y * x - y)]).module_core()
    assert (core.free_rank, core.dimension) == (1, 1) and pickle.loads(pickle.dumps(core)) == core
    with pytest.raises(MismatchError):
        cyclic.module_isomorphism(A.left_ideal([x]))


def test_homomorphisms_of_algebras():
    A, B = FreeGroupAlgebra("x, y"), FreeAlgebra("t")
    (t,) = B.gens()
    assert A("x*y + y^-1").substitute([t + 1, 2]) == B("2*t + 5/2")
    with pytest.raises(NoAnswerError, match="the image of x"):
        A("x^-1").substitute([t, t])
    with pytest.raises(InputError):
        A("x").substitute([t])


def test_homomorphisms_of_groups():
    F, G = FreeGroup("x, y"), FreeGroup("t")
    (x, y), (t,) = F.gens(), G.gens()
    total = F.homomorphism([t, t])
    assert total.target is G and total(x * y) == t**2 and pickle.loads(pickle.dumps(total)) == total
    assert total.preimage(G.subgroup([t**3])).index == 3
    assert total.extend(F.algebra("GF(3)")("x + y")) == G.algebra("GF(3)")("2*t")
    with pytest.raises(NoAnswerError, match="not finitely generated"):
        total.preimage(G.subgroup([]))
    swap = F.automorphism([y, x])
    assert isinstance(swap, Homomorphism) and swap.preimage(F.subgroup([x])) == F.subgroup([y])


def test_conjugacy_of_subgroups():
    F = FreeGroup("x, y")
    x, y = F.gens()
    H = F.subgroup([x**2, y])
    other = H.conjugate(x * y * x)
    assert H.conjugate(H.conjugator(other)) == other and not H.is_conjugate(F.subgroup([x, y**2]))
    assert F.subgroup([x**2]).normalizer() == F.subgroup([x])
    u, h = H.malnormality_witness()
    assert u not in H and h in H and ~u * h * u in H and F.subgroup([x]).is_malnormal()
    assert H.graph() == (2, [(0, "x", 1), (0, "y", 0), (1, "x", 0)])
    assert H.completion().index == 2 and H.is_free_factor(H.completion())
