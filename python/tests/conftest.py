import pytest

from freeideal import FreeGroupAlgebra


@pytest.fixture
def A():
    return FreeGroupAlgebra("x, y", field="GF(2)", order="shortlex(y^-1, x^-1, x, y)")


@pytest.fixture
def I(A):  # noqa: E743
    return A.right_ideal(["y^-2 + y + x", "x*y^-1 + y"])


@pytest.fixture
def Q():
    return FreeGroupAlgebra("x, y")
