from distributed import Client, LocalCluster

import dask_survey


def test_finished_results_survive_a_restart(A, tmp_path, pytestconfig):
    def run(words, timeout):
        cluster = LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
        with cluster, Client(cluster) as client:
            client.upload_file(str(pytestconfig.rootpath / "examples" / "dask_survey.py"))
            return dask_survey.survey(client, words, tmp_path, timeout)

    words = list(dask_survey.cyclic_words(A, 4))
    done, rest = words[:6], words[6:]
    assert run(done, None) == {word: A.word_measure(word) for word in done}
    # With no time at all, whatever has a result was not computed again.
    assert run(words, 0) == {word: A.word_measure(word) for word in done} | dict.fromkeys(rest)
    assert run(words, None) == {word: A.word_measure(word) for word in words}


def test_one_word_of_each_class(A):
    assert set(dask_survey.cyclic_words(A, 2)) == set(map(A, ["x", "y", "x^2", "y^2", "y*x", "y*x^-1"]))
