"""Seeded ideals whose rank and codimension are known by construction.

    python bench/workloads.py FAMILY SIZE [--field P] [--seed N] [--letters R] > problem.txt      (P = 0 is Q)

A letter is a non-zero integer, negative for an inverse; an element maps words to coefficients.
"""

import argparse
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

Word = tuple[int, ...]
Element = dict[Word, int]
NAMES = "xyztuvws"


@dataclass
class Workload:
    generators: list[Element]
    rank: int
    codimension: int | None


def times(u: Word, v: Word) -> Word:
    k = 0
    while k < min(len(u), len(v)) and u[-1 - k] == -v[k]:
        k += 1
    return u[: len(u) - k] + v[k:]


def inverse(u: Word) -> Word:
    return tuple(-a for a in reversed(u))


def spell(word: Word) -> str:
    runs = ((a, len(list(run))) for a, run in groupby(word))
    powers = (NAMES[abs(a) - 1] + ("" if a > 0 and n == 1 else f"^{n if a > 0 else -n}") for a, n in runs)
    return "*".join(powers) or "1"


class Maker:
    """Random ideals over GF(p), or over Q if p is 0. The families of subgroups need letters with inverses."""

    def __init__(self, p: int, seed: int, letters: int = 2, *, has_inverses: bool = True) -> None:
        self.p, self.rng, self.rank, self.has_inverses = p, random.Random(seed), letters, has_inverses
        self.letters = [a for s in range(1, letters + 1) for a in (s, -s) if has_inverses or a > 0]

    def word(self, length: int) -> Word:
        word: list[int] = []
        for _ in range(length):
            word.append(self.rng.choice([a for a in self.letters if not word or a != -word[-1]]))
        return tuple(word)

    def unit(self) -> int:
        return self.rng.randrange(1, self.p) if self.p else self.rng.choice((-3, -2, -1, 1, 2, 3))

    def scalar(self) -> int:
        return self.rng.randrange(self.p) if self.p else self.rng.randint(-3, 3)

    def tree(self, size: int) -> list[Word]:
        tree: list[Word] = [()]
        rim: list[Word] = [(a,) for a in self.letters]
        while len(tree) < size:
            i = self.rng.randrange(len(rim))
            rim[i], rim[-1] = rim[-1], rim[i]
            tree.append(w := rim.pop())
            rim += [(*w, a) for a in self.letters if a != -w[-1]]
        return tree

    def open_edges(self, tree: list[Word]) -> Iterator[tuple[list[Word], list[Word]]]:
        """For each generator s, the words u*s that leave the tree, and in random order those with no s-edge in."""
        inside = set(tree)
        for s in range(1, self.rank + 1):
            sources, targets = ([w for w in tree if times(w, (a,)) not in inside] for a in (s, -s))
            self.rng.shuffle(targets)
            yield [(*u, s) for u in sources], targets

    def nielsen(self, words: list[Word], moves: int) -> list[Element]:
        for _ in range(moves):
            i, j = self.rng.sample(range(len(words)), 2)
            other = self.rng.choice((words[j], inverse(words[j])))
            words[i] = times(words[i], other) if self.rng.random() < 0.5 else times(other, words[i])
        return [{w: 1, (): -1} for w in words]

    def of_codimension(self, generators: list[Element], n: int) -> Workload:
        self.rng.shuffle(generators)
        return Workload(generators, len(generators), n)

    def cover(self, n: int) -> Workload:
        """The ideal of a subgroup of index n, from a basis mixed by Nielsen moves."""
        edges = self.open_edges(self.tree(n))
        words = [times(u, inverse(v)) for exits, targets in edges for u, v in zip(exits, targets, strict=True)]
        return Workload(self.nielsen(words, n), len(words), n)

    def long(self, n: int) -> Workload:
        """The ideal of a subgroup with 20 generators of n letters, mixed by Nielsen moves."""
        return Workload(self.nielsen([self.word(n) for _ in range(20)], 40), 20, None)

    def dense(self, n: int) -> Workload:
        """The annihilator of a vector in a random n-dimensional representation: n^2 terms in and out."""
        tree, generators = self.tree(n), []
        for exits, targets in self.open_edges(tree):
            for i, u in enumerate(exits):  # triangular on the targets, so the letter acts invertibly
                banned = set(targets[i:])
                f = {w: c for w in tree if w not in banned and (c := self.scalar())}
                generators.append({**f, targets[i]: self.unit(), u: 1})
        return self.of_codimension(generators, n)

    def sparse(self, n: int) -> Workload:
        """As `dense`, but with at most four terms a generator: small input, dense output."""
        tree, generators = self.tree(n), []
        for exits, targets in self.open_edges(tree):
            free = sorted(set(tree) - set(targets))
            for u, v in zip(exits, targets, strict=True):
                f = {w: self.unit() for w in self.rng.sample(free, min(2, len(free)))}
                generators.append({**f, v: self.unit(), u: 1})
                free.append(v)
        return self.of_codimension(generators, n)

    def mixed(self, n: int) -> Workload:
        """Six short generators, mixed by elementary moves to about n terms: large input, small output."""
        generators = [{self.word(k): self.unit() for k in (0, 3, 6, 7)} for _ in range(6)]
        while sum(map(len, generators)) < n:
            f, g = self.rng.sample(generators, 2)
            factor, right = self.unit(), self.word(self.rng.randint(1, 3))
            for u, coefficient in g.items():
                value = f.pop(w := times(u, right), 0) + factor * coefficient
                if value := value % self.p if self.p else value:
                    f[w] = value
        return Workload(generators, 6, None)

    def tower(self, n: int) -> Workload:
        """Trinomials w[k+1] - w[k]*(x + y): the basis can be far larger than the input."""
        marks = [self.word(2 * (k + 4)) for k in range(n + 1)]
        return Workload([{v: 1, times(u, (1,)): -1, times(u, (2,)): -1} for u, v in pairwise(marks)], n, None)

    def header(self) -> str:
        return header(self.p, self.rank, has_inverses=self.has_inverses)

    def request(self, generators: int, terms: int, longest: int) -> dict[str, str]:
        """A line of a batch that asks for the basis of a small random ideal."""
        elements = [
            {self.word(self.rng.randint(0, longest)): self.unit() for _ in range(terms)} for _ in range(generators)
        ]
        return {"command": "basis", "problem": self.header() + "".join(lines(elements))}

    def problem_file(self, family: str, size: int) -> str:
        workload = FAMILIES[family](self, size)
        return claim(workload.rank, workload.codimension) + self.header() + "".join(lines(workload.generators))


def header(p: int, letters: int, *, has_inverses: bool) -> str:
    noninvertible = "" if has_inverses else "noninvertible: all\n"
    return f"field: {f'GF({p})' if p else 'Q'}\nletters: {', '.join(NAMES[:letters])}\n{noninvertible}"


def claim(rank: int, codimension: int | None) -> str:
    return f"# rank {rank}, codimension {codimension or 'infinite'}\n"


FAMILIES: dict[str, Callable[[Maker, int], Workload]] = {
    family.__name__: family for family in (Maker.cover, Maker.long, Maker.dense, Maker.sparse, Maker.mixed, Maker.tower)
}


def lines(elements: list[Element]) -> list[str]:
    spelled = {w: spell(w) for w in {w for f in elements for w in f}}

    def term(w: Word, c: int) -> str:
        return spelled[w] if c == 1 else f"-{spelled[w]}" if c == -1 else f"{c}*{spelled[w]}"

    return [" + ".join(term(w, c) for w, c in f.items()).replace("+ -", "- ") + "\n" for f in elements]


def direct_sum(parts: list[list[str]]) -> str:
    """The generators of a submodule that has the lines of each part in a component of its own."""
    last = len(parts) - 1
    return "".join(
        f"({'0, ' * i}{line.strip()}{', 0' * (last - i)})\n" for i, part in enumerate(parts) for line in part
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("size", type=int)
    parser.add_argument("--field", type=int, default=32003)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--letters", type=int, default=2, choices=range(2, len(NAMES) + 1))
    args = parser.parse_args()
    print(Maker(args.field, args.seed, args.letters).problem_file(args.family, args.size), end="")


if __name__ == "__main__":
    main()
