"""Other systems on two-letter workloads. Each gives its compute time alone, without start-up or parsing."""

import importlib
import importlib.util
import random
import shutil
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from workloads import Element, Word, Workload


@dataclass
class Peer:
    name: str
    is_installed: bool
    installation: str
    run: Callable[[Workload, int], tuple[float, int]]
    """The seconds and the rank that it finds, for a workload and a characteristic."""


def letterplace(ring: str, generators: list[str], bound: int, quotient: str = "") -> tuple[float, int]:
    """The seconds of Singular's `rightstd`, and the size of its basis."""
    script = [
        f'LIB "freegb.lib"; ring r = {ring}; def R = freeAlgebra(r, {bound}); setring R;',
        quotient,
        "ideal I;",
        *(f"I[{i}] = {f};" for i, f in enumerate(generators, 1)),
        'option(redSB); option(redTail); system("--ticks-per-sec", 1000); int t = rtimer;',
        "ideal G = rightstd(I); rtimer - t; size(G); quit;",
    ]
    out = subprocess.run(["Singular", "-q"], input="\n".join(script), capture_output=True, text=True, check=True).stdout
    if "?" in out:
        raise SystemExit(f"Singular failed: {out[:300]}")
    milliseconds, size = out.split()[-2:]
    return int(milliseconds) / 1000, int(size)


def rightstd(workload: Workload, p: int, *, has_inverses: bool = True) -> tuple[float, int]:
    """Inverses are further letters X and Y, with the relations that make them so."""

    def spell(f: Element) -> str:
        return "+".join("*".join([f"({c})", *("?xyYX"[a] for a in w)]) for w, c in f.items())

    bound = max(len(w) for f in workload.generators for w in f) + 2
    variables = "Y,y,X,x" if has_inverses else "y,x"
    quotient = "qring Q = twostd(ideal(x*X-1,X*x-1,y*Y-1,Y*y-1));" if has_inverses else ""
    seconds, size = letterplace(f"{p},({variables}),Dp", list(map(spell, workload.generators)), bound, quotient)
    return seconds, size // 2 if has_inverses else size


def gap_with_words(**lists: list[Word]) -> Any:
    """GAP with FGA, the free group F on two letters, and each list of words under its name."""
    importlib.import_module("passagemath_gap")
    gap = importlib.import_module("sage.libs.gap.libgap").libgap
    gap.LoadPackage("fga")
    gap.eval("F := FreeGroup(2);")
    for name, words in lists.items():
        gap.eval(f"{name} := List({[list(w) for w in words]}, w -> AssocWordByLetterRep(FamilyObj(F.1), w));")
    return gap


def free_basis(gap: Any, subgroup: str) -> tuple[float, int]:
    start = time.perf_counter()
    rank = int(gap.eval(f"Length(FreeGeneratorsOfGroup({subgroup}));"))
    return time.perf_counter() - start, rank


def fga(workload: Workload, _: int) -> tuple[float, int]:
    """A free basis of the subgroup, which is less than a minimal basis with seconds."""
    return free_basis(gap_with_words(words=[w for f in workload.generators for w in f if w]), "Subgroup(F, words)")


def fga_intersection(a: list[Word], b: list[Word]) -> tuple[float, int]:
    """The seconds for a free basis of the intersection of two subgroups, and its rank."""
    return free_basis(gap_with_words(a=a, b=b), "Intersection(Subgroup(F, a), Subgroup(F, b))")


def rref(workload: Workload, p: int) -> tuple[float, int]:
    """A yardstick, not a peer: one random matrix with a row for each generator and twice as many columns."""
    n = len(workload.generators)
    matrix = importlib.import_module("flint").nmod_mat(n, 2 * n, [random.randrange(p) for _ in range(2 * n * n)], p)
    start = time.perf_counter()
    rank = matrix.rref()[1]
    return time.perf_counter() - start, rank


SINGULAR = Peer(
    "Singular rightstd",
    shutil.which("Singular") is not None,
    "apt-get install singular-ui singular-modules singular-data",
    rightstd,
)
FGA = Peer("GAP FGA", importlib.util.find_spec("passagemath_gap") is not None, "pip install passagemath-gap", fga)
FLINT = Peer("FLINT rref", importlib.util.find_spec("flint") is not None, "pip install python-flint", rref)
