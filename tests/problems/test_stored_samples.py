"""A stored result's sample is evidence like any other solution."""

import pytest

import effdom
from effdom.problems.results.json_results import result_from_json, result_to_json

SQUARE = effdom.Graph([(1, 2), (2, 3), (3, 4), (4, 1)])


def reread(kind, sample):
    problem = kind(SQUARE)
    stored = {**result_to_json(problem, effdom.solve(problem)), "sample": sample}
    return result_from_json(SQUARE, stored)[1]


@pytest.mark.parametrize("sample", [[1, 3], [2, 4], None])
def test_any_optimum_is_a_sample(sample):
    assert reread(effdom.MaxWeightIndependentSet, sample).value == 2


@pytest.mark.parametrize(
    ("kind", "sample", "reason"),
    [
        (effdom.MaxWeightIndependentSet, [1, 2], "the sample: .* adjacent"),
        (effdom.MaxWeightIndependentSet, [], "does not have the value 2"),
        (effdom.MaxWeightIndependentSet, "13", "a list of labels"),
        (effdom.EfficientDomination, [1], "infeasible but has a sample"),
    ],
)
def test_a_forged_sample_is_rejected(kind, sample, reason):
    with pytest.raises(effdom.CheckError, match=reason):
        reread(kind, sample)
