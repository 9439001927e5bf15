from fractions import Fraction
from itertools import islice

import pytest

from freeideal import FreeGroupAlgebra, InputError, LimitError, NoAnswerError, TimeLimitError, limits, progress


def test_word_measures(A):
    # GL_2(2) is S_3, whose commutators are 1 (half the time, fixing 4 vectors) and 3-cycles (fixing only 0).
    measure = A.word_measure("[x, y]")
    assert measure.at(2) == Fraction(5, 2)
    assert list(islice(measure.expansion(), 4)) == [(0, 2), (-1, 1), (-2, 2), (-3, 4)]
    assert A.word_measure("x") == A.word_measure("x*y^2")
    with pytest.raises(NoAnswerError):
        measure.at(1)
    assert A.primitivity_rank("[x, y]") == (2, [A.subgroup_ideal(["x", "y"])])
    assert A.primitivity_rank("x*y").rank is None


def test_leading_terms(A):
    assert A.leading_terms("x^2*y^3", 5) == list(islice(A.word_measure("x^2*y^3").expansion(), 5))
    assert A.leading_terms("1", 2) == [(1, 1), (0, 0)]
    assert A.leading_terms("(x*y^50)^2*y^3", 3) == [(0, 2), (-1, 2), (-2, 4)]
    with pytest.raises(InputError, match="terms"):
        A.leading_terms("x", -1)
    with pytest.raises(LimitError, match="leading_terms"):
        A.word_measure("x^40*y^40")


def test_a_survey_goes_on_after_a_time_limit(tmp_path):
    A = FreeGroupAlgebra("x, y, z", "GF(2)")
    with pytest.raises(TimeLimitError), limits(timeout=0):
        A.survey(10, folder=tmp_path)
    half = A.survey(10, shard=(1, 2), folder=str(tmp_path))
    whole = A.survey(10, folder=tmp_path)
    assert 0 < half.orbits < whole.orbits == 891
    assert A.survey(8, leading=True) == A.survey(8)
    for length, shard in [(10, (3, 2)), (10, (-1, 2)), (-1, None)]:
        with pytest.raises(InputError):
            A.survey(length, shard=shard)


def test_a_survey_shows_its_progress_and_can_be_interrupted():
    def interrupt(report):
        if report.stage == "survey" and report.total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), progress(interrupt):
        FreeGroupAlgebra("x, y, z", "GF(2)").survey(30)
