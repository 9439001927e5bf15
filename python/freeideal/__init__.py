"""One-sided ideals of free group algebras K[F], and submodules of K[F]^n.

>>> A = FreeGroupAlgebra("x, y", field="GF(2)", order="shortlex(y^-1, x^-1, x, y)")
>>> x, y = A.gens()
>>> I = A.right_ideal([y**-2 + y + x, "x*y^-1 + y"])
>>> I.rank, I.reduce(y**2), y**2 + x in I
(2, x, True)

Start from a `FreeGroupAlgebra`, or from a problem file with `read_problem`. Subgroups and words start from a
`FreeGroup`.
"""

from . import _native
from ._algebra import FreeGroupAlgebra
from ._automorphism import Automorphism
from ._basis import Basis, BasisDivision
from ._certificate import Certificate
from ._control import Progress, limits, progress
from ._crs import Crs, CrsViolation, Division
from ._drawing import Drawing
from ._element import Element, Term
from ._errors import (
    CertificateError,
    FreeIdealError,
    InputError,
    InputWarning,
    LimitError,
    MemoryLimitError,
    MismatchError,
    NoAnswerError,
    TimeLimitError,
)
from ._group import FreeGroup
from ._measure import PrimitivityRank, WordMeasure
from ._reading import read_problem, read_representation
from ._representation import Representation
from ._subgroup import Subgroup
from ._submodule import Step, Submodule
from ._transversal import Transversal
from ._word import CriticalSubgroups, Word

__version__: str = _native.VERSION

__all__ = [
    "Automorphism",
    "Basis",
    "BasisDivision",
    "Certificate",
    "CertificateError",
    "CriticalSubgroups",
    "Crs",
    "CrsViolation",
    "Division",
    "Drawing",
    "Element",
    "FreeGroup",
    "FreeGroupAlgebra",
    "FreeIdealError",
    "InputError",
    "InputWarning",
    "LimitError",
    "MemoryLimitError",
    "MismatchError",
    "NoAnswerError",
    "PrimitivityRank",
    "Progress",
    "Representation",
    "Step",
    "Subgroup",
    "Submodule",
    "Term",
    "TimeLimitError",
    "Transversal",
    "Word",
    "WordMeasure",
    "limits",
    "progress",
    "read_problem",
    "read_representation",
]

# Tracebacks and pickles must not name the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
