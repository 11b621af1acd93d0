"""Expected values are those of NTC 2018 8.4.2 and 8.4.3."""

import math

import pytest

from assessments.engine.rating.intervention_targets import intervention_targets


@pytest.mark.parametrize(
    ("use_class", "school", "target"),
    [
        ("I", False, None),
        ("II", False, 0.45),
        ("II", True, 0.45),
        ("III", False, 0.45),
        ("III", True, 0.6),
        ("IV", False, 0.6),
    ],
)
def test_targets_by_use(use_class, school, target):
    targets = intervention_targets(0.35, use_class=use_class, school=school)

    assert [one.zeta_E for one in targets] == pytest.approx([target, 0.8, 1.0])


@pytest.mark.parametrize(
    ("zeta_E", "met"),
    [(0.599, [False] * 3), (0.6, [True, False, False]), (0.16 / 0.2, [True, True, False]), (1.0, [True] * 3)],
)
def test_which_targets_the_building_meets_as_it_stands(zeta_E, met):
    assert [one.met for one in intervention_targets(zeta_E, use_class="IV")] == met


def test_a_broken_index_has_no_targets():
    with pytest.raises(ValueError, match="finite"):
        intervention_targets(math.nan, use_class="II")
