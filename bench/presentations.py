"""Modules of finitely presented algebras, whose dimensions are known from the literature, but for the generic ones.

python bench/presentations.py NAME [--field P] > problem.txt      (P = 0 is Q)
"""

import argparse
from dataclasses import dataclass, replace
from itertools import combinations

from workloads import Element, Word, header, lines

Diagram = tuple[int, dict[tuple[int, int], int]]
"""The number of nodes of a Coxeter diagram, and its bonds of more than 2."""


@dataclass
class Presentation:
    letters: int
    generators: list[Element]
    relations: list[Element]
    dimension: int
    has_inverses: bool = True

    def problem_file(self, p: int) -> str:
        settings = header(p, self.letters, has_inverses=self.has_inverses)
        return "".join([settings, *lines(self.generators), "relations:\n", *lines(self.relations)])


def type_a(n: int) -> Diagram:
    return n, {(i, i + 1): 3 for i in range(1, n)}


def type_e(n: int) -> Diagram:
    return n, {(1, 3): 3, (2, 4): 3} | {(i, i + 1): 3 for i in range(3, n)}


def braid_quotient(diagram: Diagram, polynomial: list[int], generators: list[Element], dimension: int) -> Presentation:
    """Each letter satisfies the polynomial, whose coefficients ascend."""
    n, bonds = diagram
    relations: list[Element] = []
    for s, t in combinations(range(1, n + 1), 2):
        m = bonds.get((s, t), 2)
        relations.append({((s, t) * m)[:m]: 1, ((t, s) * m)[:m]: -1})
    relations += [{(s,) * power: c for power, c in enumerate(polynomial) if c} for s in range(1, n + 1)]
    return Presentation(n, generators, relations, dimension)


def hecke(diagram: Diagram, parabolic: list[int], dimension: int, q: int = 3) -> Presentation:
    return braid_quotient(diagram, [-q, 1 - q, 1], [{(s,): 1, (): -q} for s in parabolic], dimension)


def temperley_lieb(strands: int, dimension: int) -> Presentation:
    algebra = hecke(type_a(strands - 1), [], dimension)
    for s in range(1, strands - 1):
        algebra.relations.append(dict.fromkeys([(), (s,), (s + 1,), (s, s + 1), (s + 1, s), (s, s + 1, s)], 1))
    return algebra


def on_diagrams(diagram: Diagram, loop: int, dimension: int) -> Presentation:
    """The Temperley-Lieb algebra of a simply laced diagram, on its usual generators, with this value of a loop."""
    n, bonds = diagram
    relations: list[Element] = [{(s, s): 1, (s,): -loop} for s in range(1, n + 1)]
    for s, t in combinations(range(1, n + 1), 2):
        joined: list[Element] = [{(s, t, s): 1, (s,): -1}, {(t, s, t): 1, (t,): -1}]
        relations += joined if (s, t) in bonds else [{(s, t): 1, (t, s): -1}]
    return Presentation(n, [], relations, dimension, has_inverses=False)


def without_inverses(diagram: Diagram, polynomial: list[int], dimension: int) -> Presentation:
    return replace(braid_quotient(diagram, polynomial, [], dimension), has_inverses=False)


def cubic(strands: int, parabolic: list[int], dimension: int) -> Presentation:
    """The eigenvalues are 1, 2 and 5."""
    return braid_quotient(type_a(strands - 1), [-10, 17, -8, 1], [{(s,): 1, (): -1} for s in parabolic], dimension)


def group(letters: int, relators: list[str], order: int) -> Presentation:
    """The letters are a, b, ..., and capitals their inverses."""

    def word(text: str) -> Word:
        return tuple((ord(c.lower()) - ord("a") + 1) * (1 if c.islower() else -1) for c in text)

    return Presentation(letters, [], [{word(text): 1, (): -1} for text in relators], order)


def modulo_generic(algebra: Presentation, dimension: int) -> Presentation:
    """An algebra on four letters, modulo a generator of six terms. The dimension depends on the field."""
    f: Element = {
        (1, 2, 3, 2, 4): 1,
        (2, 1, 4, 3, 2, 1): 2,
        (3, 4, 2, 3): -5,
        (4, 3, 2, 1, 2, 3): 3,
        (2, 3, 1): 4,
        (): 7,
    }
    return replace(algebra, generators=[f], dimension=dimension)


F4: Diagram = 4, {(1, 2): 3, (2, 3): 4, (3, 4): 3}
H4: Diagram = 4, {(1, 2): 5, (2, 3): 3, (3, 4): 3}
PRESENTATIONS = {
    "hecke-E8/A7": hecke(type_e(8), [1, 3, 4, 5, 6, 7, 8], 17280),
    "hecke-E6": hecke(type_e(6), [], 51840),
    "temperley-lieb-8": temperley_lieb(8, 1430),
    "temperley-lieb-E8": on_diagrams(type_e(8), 2, 10846),
    "0-hecke-E6": without_inverses(type_e(6), [0, -1, 1], 51840),
    "nil-coxeter-E6": without_inverses(type_e(6), [0, 0, 1], 51840),
    "cubic-4": cubic(4, [], 648),
    "cubic-5/3": cubic(5, [1, 2], 6480),
    "cubic-5": cubic(5, [], 155520),
    "coxeter-A8": hecke(type_a(8), [], 362880, q=1),
    "hecke-I2(400)": hecke((2, {(1, 2): 400}), [], 800),
    "hecke-H4/generic": modulo_generic(hecke(H4, [], 14400), 30),  # over GF(251)
    "hecke-F4/generic": modulo_generic(hecke(F4, [], 1152), 0),  # over Q
    "dicyclic": group(2, ["a" * 20000 + "BB", "Baba"], 80000),
    "dihedral": group(2, ["a" * 100000, "bb", "abab"], 200000),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("name", choices=PRESENTATIONS)
    parser.add_argument("--field", type=int, default=251)
    args = parser.parse_args()
    print(PRESENTATIONS[args.name].problem_file(args.field), end="")
