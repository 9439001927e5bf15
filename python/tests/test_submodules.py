import json
import pickle
from fractions import Fraction
from itertools import islice
from xml.etree import ElementTree

import pytest

from freeideal import (
    Certificate,
    CertificateError,
    FreeGroupAlgebra,
    InputError,
    MismatchError,
    NoAnswerError,
    read_problem,
    read_representation,
)


def texts(elements):
    return [str(element) for element in elements]


def combination(elements, coefficients):
    return sum(f * p for f, p in zip(elements, coefficients, strict=True))


def test_the_first_example(A):
    x, y = A.gens()
    I = A.right_ideal([y**-2 + y + x, "x*y^-1 + y"])
    assert (I.rank, I.codimension) == (2, None)
    assert texts(I.basis().seconds) == ["y^2 + x*y + y^-1", "x*y + x + y^-1"]
    assert I.reduce(y**2) == x
    assert y**2 + x in I
    assert I.contains_each(["y^2 + x", y]) == [True, False]


def test_lattice_operators(Q):
    a, b = Q.right_ideal(["x^2 - 1"]), Q.right_ideal(["x^3 - 1"])
    assert a + b == Q.right_ideal(["x - 1"])
    assert a & b == Q.right_ideal(["(x + 1)*(x^3 - 1)"])
    assert a & b < a <= a < a + b
    assert a + b > b >= b
    assert not (a <= b or b <= a or a < a)


def test_equal_submodules_hash_alike(Q):
    a = Q.right_ideal(["x - 1", "y - 1"])
    assert len({a, Q.right_ideal(["x*y - 1", "y^-1 - 1", 0]), a.with_order("revshortlex(y, x, y^-1, x^-1)")}) == 1


def test_sides(Q):
    left, right = Q.left_ideal(["x - 1"]), Q.right_ideal(["x - 1"])
    assert "y*x - y" in left and "y*x - y" not in right
    assert left != right
    with pytest.raises(MismatchError):
        left + right


def test_a_lone_generator_needs_a_list(Q):
    with pytest.raises(TypeError, match="list"):
        Q.right_ideal("xy")


def test_vectors_and_syzygies(Q):
    M = Q.right_submodule([("x - 1", 0), "(y, 1)", ("x*y - y", 0)])
    assert (M.width, M.rank, M.syzygies().rank) == (2, 2, 1)
    assert combination(M.generators, M.syzygies().basis().firsts[0].entries()) == 0
    assert combination(M.generators, M.express("(y*x, x)")) == Q("(y*x, x)")
    assert Q.left_submodule([], width=3).width == 3


def test_forms_of_the_basis(I):
    basis = I.basis()
    assert basis == I.basis("paper") and basis.submodule() == I
    assert texts(basis.reduced().elements) == ["y^-2 + y + x", "x*y^-1 + y", "x*y + x + y^-1", "y^2 + x"]
    assert texts(basis.lewin()) == ["x*y + x + y^-1", "y^2 + x"]
    assert [texts(row) for row in basis.matrix()] == [["y", "y"], ["0", "y"]]
    assert I.algebra.right_ideal([f for pair in basis.paired() for f in pair]).crs_violation() is None
    assert [step.elements[0] for step in I.trace() if step.kind == "append"] == basis.firsts
    assert "y^{-2}" in basis._repr_latex_()


def test_stages(I):
    basis = I.basis()
    assert basis.stage(1).extended(basis.firsts[1]) == basis
    assert basis.stage(1).second_of(basis.firsts[1]) == basis.seconds[1]
    assert basis.stage(0).extended(basis.seconds[0]) is None
    with pytest.raises(IndexError):
        basis.stage(3)


@pytest.mark.parametrize("order", [None, "revshortlex"])
def test_division(A, I, order):
    basis, f = I.basis(), A("y^3*x + x*y^-2")
    firsts, seconds, remainder = basis.divide(f, transversal=order)
    assert combination(basis.firsts + basis.seconds, firsts + seconds) + remainder == f
    assert remainder == I.with_order(order or A).reduce(f)
    system = A.right_ideal(basis.reduced().elements).crs()
    division = system.divide(f, transversal=order)
    assert combination(system.elements, division.quotients) + remainder == f
    assert system.reduce(f) == basis.groebner().reduce(f) == I.reduce(f)


def test_refusals(I):
    assert I.crs_violation()[:2] == ("closed", 0)
    with pytest.raises(InputError):
        I.crs()
    with pytest.raises(NoAnswerError, match="remainder"):
        I.basis().express("y^2")


def test_transversal(I, Q):
    transversal = I.basis().transversal()
    assert texts(islice(transversal, 5)) == ["1", "y^-1", "x^-1", "x", "y"]
    assert texts(transversal.neighbors()) == ["y^-2", "x*y^-1", "x*y", "y^2"]
    assert (transversal.size, transversal.counts_by_length(2)) == (None, [1, 4, 8])
    assert "y*x" in transversal and "y^2" not in transversal
    assert transversal.supports("x + y") and not transversal.supports("x + y^2")
    cyclic = FreeGroupAlgebra("x").right_ideal(["x^2 - 1"])
    assert texts(cyclic.basis().transversal()) == ["1", "x"]
    moved = cyclic.with_order(cyclic.algebra.with_transversal(["x", "x^-2"], lewin=True)).basis()
    assert texts(moved.transversal()) == ["1", "x^-1"]
    assert moved.firsts == moved.lewin()


def test_free_factors(Q):
    whole, square = Q.subgroup_ideal(["x", "y"]), Q.subgroup_ideal(["x^2"])
    assert whole.is_primitive("x*y - 1") and not whole.is_primitive("[x, y] - 1")
    assert Q.right_ideal(whole.basis_containing("x*y - 1")) == whole
    assert whole.basis_containing("x^2 - 1") is None
    assert not square.is_free_factor(whole)
    assert square.algebraic_closure(whole) == Q.subgroup_ideal(["x"])


def test_linear_systems(Q):
    assert Q.solve([["x - 1", "y - 1"]], ["x*y - 1"]) == [Q("y"), 1]
    assert Q.solve([["x - 1"]], [1]) is None
    assert Q.invert([[1, "x + y"], [0, "x"]]) == [[1, Q("-1 - y*x^-1")], [0, Q("x^-1")]]
    assert Q.invert([["x + 1"]]) is None


def test_orders(Q):
    assert [Q.compare_heads("x", other) for other in ("y", "x + 1", 1)] == [-1, 0, 1]
    assert Q.compare_sets([1, "y"], ["x"], by="max") == 1
    assert Q.compare_sets([1, "y"], ["x"], by="min") == -1
    assert Q.is_known_suffix_invariant()
    assert not Q.replace(order="start(1, x, x*y)").is_known_suffix_invariant()


def test_representations(Q):
    ideal = Q.representation([[1, 2, 0], [0, 2, 1]]).annihilator()
    assert ideal == Q.subgroup_ideal(["y", "x^3", "x*y*x", "x^2*y*x^-1"])
    quotient = ideal.basis().representation()
    assert quotient.dimension == 3
    assert Q.representation(quotient.matrices(), quotient.vectors()).annihilator() == ideal
    assert Q.representation([[[Fraction(1, 2)]], [["3"]]]).annihilator() == Q.right_ideal(["2*x - 1", "y - 3"])
    assert read_representation("x = [[2]]\ny = [[3]]").matrices() == [[[2]], [[3]]]
    with pytest.raises(InputError, match="permutation"):
        Q.representation([[1, 2], [0, 1]])
    with pytest.raises(InputError, match="not a scalar"):
        Q.representation([[["x"]], [[1]]])


def test_sparse_rows_and_permutations(Q):
    module = Q.representation([[{1: 2}, {0: Fraction(1, 2), 1: 3}], [1, 0]])
    assert module.matrices() == [[[0, 2], [Fraction(1, 2), 3]], [[0, 1], [1, 0]]]
    assert module.sparse_matrices() == [[{1: 2}, {0: Fraction(1, 2), 1: 3}], [{1: 1}, {0: 1}]]
    with pytest.raises(NoAnswerError, match="permut"):
        module.permutations()
    for rows in ([{2: 1}, {0: 1}], [{-1: 1}, {0: 1}], [{}, {0: 1}]):
        with pytest.raises(InputError):
            Q.representation([rows, [1, 0]])


def test_a_quotient_of_large_dimension_is_written_down(Q):
    size = 30_000
    images = [[(point + 1) % size for point in range(size)], [7 * point % size for point in range(size)]]
    ideal = Q.representation(images).annihilator()
    quotient = ideal.basis().representation()
    assert quotient.dimension == size
    assert Q.representation(quotient.permutations()).annihilator() == ideal
    assert pickle.loads(pickle.dumps(quotient)) == quotient


def test_sparse_matrix_of_seconds(Q):
    basis = Q.right_ideal(["y^-2 + y + x", "x*y^-1 + y"]).basis()
    dense = [{column: entry for column, entry in enumerate(row) if entry} for row in basis.matrix()]
    assert basis.sparse_matrix() == dense


def test_certificates(I):
    stored = I.certificate().to_json()
    certificate = Certificate.from_json(stored)
    certificate.verify()
    assert certificate.problem == I
    with pytest.raises(CertificateError):
        Certificate.from_json(json.dumps(json.loads(stored) | {"rank": 3})).verify()


def test_problem_files(I, tmp_path):
    path = tmp_path / "a.txt"
    path.write_text(str(I), encoding="utf-16")
    assert read_problem(path) == I and read_problem(path).algebra == I.algebra
    assert read_problem(path, field="GF(3)", side="left").algebra.field == "GF(3)"
    assert read_problem("a^2, b, a*b*a^-1", subgroup=True).codimension == 2
    path.write_text("x - 1\ny +* 2")
    with pytest.raises(InputError) as caught:
        read_problem(path)
    assert (caught.value.source, caught.value.line) == (str(path), 2)


def test_drawings(I, tmp_path):
    basis = I.basis()
    assert ElementTree.fromstring(basis.transversal()._repr_svg_()).tag.endswith("svg")
    variants = [basis.draw(), basis.draw(depth=1), basis.draw(support="y^3"), basis.draw(stages=True)]
    assert len({drawing._repr_svg_() for drawing in variants}) == 4
    drawing = basis.draw()
    for name, text in [("a.svg", drawing.svg()), ("a.tex", drawing.tikz()), ("a.dot", drawing.dot())]:
        drawing.save(tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8") == text
    assert "tikzpicture" in drawing.tikz()
    with pytest.raises(InputError):
        drawing.save(tmp_path / "a.png")
