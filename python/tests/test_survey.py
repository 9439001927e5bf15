import primitivity_survey


def test_ranks_of_the_words_up_to_four_letters():
    # Rank 1: aa, aaa, aaaa, abab. Rank 2: aabb, abAB, abaB. Primitive: a, ab, aab, aaab.
    powers = {(2, 1): 1, (3, 1): 1, (4, 1): 2}
    primitive = {(length, None): 1 for length in (1, 2, 3, 4)}
    assert primitivity_survey.survey("GF(3)", 4) == powers | primitive | {(4, 2): 3}
