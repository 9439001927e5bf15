"""A survey of the conjectures on word measures, in shards on a Dask cluster. It picks up where it stopped.

    python examples/dask_survey.py results --letters "x, y, z" --field "GF(2)" --length 14

Without `--scheduler` it starts a cluster on this machine. The workers keep their results in the folder, which
`freeideal survey --folder` reads too. If they share no disk, the totals are still right, but a second run may repeat
what another worker had done.
"""

import argparse
from collections import Counter
from pathlib import Path

from distributed import Client, LocalCluster

from freeideal import FreeGroupAlgebra, SurveyResult


def survey(
    client: Client, algebra: FreeGroupAlgebra, length: int, folder: Path, shards: int, leading: bool = False
) -> SurveyResult:
    """The sum of the results of all shards."""
    futures = [
        client.submit(algebra.survey, length, leading=leading, shard=(shard, shards), folder=folder, pure=False)
        for shard in range(shards)
    ]
    by_rank: Counter[int | None] = Counter()
    counterexamples = []
    for result in client.gather(futures):
        by_rank.update(result.by_rank)
        counterexamples += result.counterexamples
    return SurveyResult(by_rank.total(), dict(sorted(by_rank.items())), sorted(counterexamples, key=str))


def main() -> None:
    """Run the survey that the command line describes."""
    parser = argparse.ArgumentParser(description="Test the conjectures on word measures on all orbits of a length.")
    parser.add_argument("folder", type=Path, help="where the workers keep their results")
    parser.add_argument("--letters", default="x, y, z")
    parser.add_argument("--field", default="GF(2)")
    parser.add_argument("--length", type=int, default=10, help="the length of the shortest words")
    parser.add_argument("--leading", action="store_true", help="also test the leading terms")
    parser.add_argument("--shards", type=int, default=32, help="a few for each worker")
    parser.add_argument("--scheduler", help="the address of a running Dask scheduler")
    parser.add_argument("--workers", type=int, default=2, help="the size of the local cluster")
    options = parser.parse_args()
    algebra = FreeGroupAlgebra(options.letters, options.field)
    # One task at a time for each worker, since a shard uses every core by itself.
    cluster = options.scheduler or LocalCluster(
        n_workers=options.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    try:
        with Client(cluster) as client:
            print(survey(client, algebra, options.length, options.folder.absolute(), options.shards, options.leading))
    finally:
        if isinstance(cluster, LocalCluster):
            cluster.close()


if __name__ == "__main__":
    main()
