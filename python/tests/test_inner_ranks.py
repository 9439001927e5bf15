import json
import pickle

import pytest
from test_callbacks import shortlex

from freeideal import CertificateError, FreeGroup, FreeGroupAlgebra, InnerRankCertificate, InputError, NoAnswerError


def product(left, right):
    return [
        [sum(a * b for a, b in zip(row, column, strict=True)) for column in zip(*right, strict=True)] for row in left
    ]


@pytest.mark.parametrize("field", ["Q", "GF(2)", "GF(9)"])
@pytest.mark.parametrize("side", ["right", "left"])
def test_a_matrix_factors_through_its_inner_rank(field, side):
    A = FreeGroupAlgebra("x, y", field, side=side)
    x, y = A.gens()
    matrix = product([[x, 1], [y + 1, x * y], [0, x - 1]], [[y, x + y, 1], [1, 0, y**-1]])
    left, right = A.factorize(matrix)
    assert A.inner_rank(matrix) == len(right) == 2 and product(left, right) == matrix
    assert not A.is_full(matrix) and not A.is_full(right)
    assert A.is_full([[1, "x"], ["y", "x*y"]]) and not A.is_full([[1, "y"], ["x", "x*y"]])


def test_empty_zero_and_ragged_matrices(A):
    assert A.inner_rank([]) == A.inner_rank([[], []]) == 0 and A.is_full([])
    assert A.factorize([[0, 0], [0, 0]]) == ([[], []], [])
    with pytest.raises(InputError, match="row 2"):
        A.is_full([[1, 0], [1]])


def test_a_subgroups_closure_has_the_inner_rank_of_its_jacobian():
    F = FreeGroup("x, y, z")
    H = F.subgroup(["(x*y)^2", "z^2", "x*y*z"])
    assert H.closure() == F.subgroup(["x*y", "z"]) and not H.is_inert() and H.is_inert(H)
    A = F.algebra("GF(3)")
    jacobian = H.jacobian("GF(3)")
    assert jacobian[1] == [0, 0, A("1 + z")] and A.inner_rank(jacobian) == 2
    with pytest.raises(NoAnswerError):
        H.closure(F.subgroup(["x"]))


def test_a_certificate_is_stored_and_checked(A):
    ambient = A.right_ideal(["x - 1", "y - 1"])
    ideal = A.right_ideal(["(x*y)^3 - 1"])
    assert ideal.closure(ambient) == A.right_ideal(["x*y - 1"]) and ideal.closure().codimension == 0
    certificate = InnerRankCertificate.from_json(ideal.inner_rank_certificate(ambient).to_json())
    certificate.verify(ideal, ambient)
    assert (certificate.inner_rank, certificate.ambient) == (ideal.inner_rank(ambient), ambient)
    assert A.right_ideal(certificate.factors) == ideal.closure(ambient)
    with pytest.raises(CertificateError, match="another submodule"):
        certificate.verify(ambient=ideal)
    forged = json.loads(certificate.to_json()) | {"factors": ["x - 1"]}
    with pytest.raises(CertificateError, match="does not add up"):
        InnerRankCertificate.from_json(json.dumps(forged)).verify()


def test_a_certificate_under_a_function_pickles(I):
    certificate = pickle.loads(pickle.dumps(I.with_order(shortlex).inner_rank_certificate()))
    certificate.verify()
    assert certificate.inner_rank == 1
