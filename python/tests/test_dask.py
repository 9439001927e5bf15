from distributed import Client, LocalCluster

import dask_survey
from freeideal import FreeGroupAlgebra


def test_shards_add_up_and_leave_a_folder_that_holds_the_whole_survey(tmp_path):
    A = FreeGroupAlgebra("x, y, z", "GF(2)")
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        result = dask_survey.survey(client, A, 10, tmp_path, shards=5)
    assert result == (891, {2: 7, 3: 884}, [])
    files = set(tmp_path.iterdir())
    assert A.survey(10, folder=tmp_path) == result
    assert set(tmp_path.iterdir()) == files
