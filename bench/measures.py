"""The benchmarks of word measures, and the surveys."""

import statistics

from timing import Bench, Table
from workloads import Maker, spell

WORDS = 7
# The flags, the field's size, the number of letters, and the lengths.
MEASURES = [
    ("", 2, 2, (10, 11)),
    ("", 3, 2, (8, 9)),
    ("--rank-only", 2, 2, (40, 200, 400)),
    ("--rank-only", 2, 3, (18, 50, 100)),
    ("--rank-only", 2, 4, (20, 40)),
    ("--rank-only", 3, 3, (18, 40)),
    ("--rank-only", 5, 2, (13, 50)),
    ("--rank-only", 11, 2, (10, 20)),
    ("--leading=3", 2, 3, (20, 50)),
    ("--leading=4", 2, 4, (20,)),
]
# The field's size, the number of letters, and the greatest length with and without the leading terms.
SURVEYS = [(2, 3, 14, 16), (3, 3, 13, 16), (2, 4, 13, 14)]


def shortest_words(bench: Bench, rank: int, length: int) -> list[str]:
    """Random words with all the letters that no automorphism shortens."""
    maker, words = Maker(0, bench.seed, rank), list[str]()
    while len(words) < WORDS:
        word = maker.word(length)
        if len(set(map(abs, word))) == rank:
            shortest = bench.run("word", "minimize", spell(word), repeats=1).answer()["length"]
            words += [spell(word)] * (shortest == length)
    return words


def measures(bench: Bench) -> Table:
    yield "flag", "field", "group", f"length: median of {WORDS} words (slowest)"
    for flag, q, rank, lengths in MEASURES:
        figures = []
        for length in lengths:
            command = ["word-measure", f"--field=GF({q})", *flag.split()]
            times = [bench.run(*command, word, repeats=1).seconds for word in shortest_words(bench, rank, length)]
            figures.append(f"{length}: {statistics.median(times):.2g} s ({max(times):.2g})")
        yield f"`{flag}`" if flag else "none", f"GF({q})", f"F{rank}", "; ".join(figures)


def surveys(bench: Bench) -> Table:
    yield "field", "group", "length", "leading terms", "orbits", "by rank", "counterexamples", "time"
    for q, rank, longest_leading, longest in SURVEYS:
        for length in range(2 * rank, longest + 1):
            flags = ["--leading"] * (length <= longest_leading)
            run = bench.run("survey", f"--field=GF({q})", f"--rank={rank}", f"--length={length}", *flags, repeats=1)
            found = run.answer()
            results = (found[key] for key in ("leading", "orbits", "by_rank", "counterexamples"))
            yield f"GF({q})", f"F{rank}", length, *results, f"{run.seconds:.1f} s"
