"""The benchmarks of measures, and the surveys."""

import statistics

from timing import Bench, Table
from workloads import Maker, spell

WORDS = 7
# The flags, the number of letters, and the lengths.
MEASURES = [
    ("--field=2", 2, (11, 13)),
    ("--field=3", 2, (9, 11)),
    ("--field=5", 2, (9,)),
    ("--field=2", 3, (10, 12)),
    ("--field=2 --rank-only", 2, (40, 200, 400)),
    ("--field=2 --rank-only", 3, (18, 50, 100)),
    ("--field=2 --rank-only", 4, (20, 40)),
    ("--field=3 --rank-only", 3, (18, 40)),
    ("--field=5 --rank-only", 2, (13, 50)),
    ("--field=11 --rank-only", 2, (10, 20)),
    ("--field=101 --rank-only", 2, (10,)),
    ("--field=2 --leading=3", 3, (20, 50)),
    ("--field=2 --leading=4", 4, (20,)),
    ("--group=symmetric", 2, (22, 24)),
    ("--group=symmetric --leading=3", 3, (60, 120)),
    ("--group=symmetric --character=2", 2, (10,)),
]
# The arguments of `word-measure`.
NAMED = [
    "--field=4 [a,b]^2",
    "--field=7 [a,b]^2",
    "--field=2 a^2*b^100",
    "--field=2 a^2*b^127*a^3*b^2",
    "--field=3 a*b^25*a^-1*b^-35",
    "--field=3 a*b^50*a^-1*b^-70 --no-ideals",
    "--field=101 a^2*b^100 --no-ideals",
    "--field=3 [a,b] [a,b]",
    "--group=symmetric --character=2,2 [a,b]",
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
    yield "`word-measure`", "Word", f"Time; or by length, the median of {WORDS} words (slowest)"
    for flags, rank, lengths in MEASURES:
        figures = []
        for length in lengths:
            words = shortest_words(bench, rank, length)
            times = [bench.run("word-measure", *flags.split(), word, repeats=1).seconds for word in words]
            figures.append(f"{length}: {statistics.median(times):.2g} s ({max(times):.2g})")
        yield f"`{flags}`", f"random, F{rank}", "; ".join(figures)
    for arguments in NAMED:
        options, named = ([part for part in arguments.split() if part.startswith("-") == own] for own in (True, False))
        yield (
            f"`{' '.join(options)}`",
            f"`{' '.join(named)}`",
            f"{bench.run('word-measure', *options, *named).seconds:.2g} s",
        )


def surveys(bench: Bench) -> Table:
    yield "Field", "Group", "Length", "Leading terms", "Orbits", "By rank", "Counterexamples", "Time"
    for q, rank, longest_leading, longest in SURVEYS:
        for length in range(2 * rank, longest + 1):
            flags = ["--leading"] * (length <= longest_leading)
            run = bench.run("survey", f"--field=GF({q})", f"--rank={rank}", f"--length={length}", *flags, repeats=1)
            found = run.answer()
            results = (found[key] for key in ("leading", "orbits", "by_rank", "counterexamples"))
            yield f"GF({q})", f"F{rank}", length, *results, f"{run.seconds:.1f} s"
