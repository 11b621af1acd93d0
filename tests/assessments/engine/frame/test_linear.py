"""Linear static and modal analysis of the frame, against closed forms."""

import math

import pytest

from assessments.engine.errors import AnalysisError
from assessments.engine.frame.linear import second_order_factor
from tests.assessments.engine.formula_check import assert_formulas_hold
from tests.assessments.engine.samples import assessed, checks_of, surveyed
from tests.validation.test_frame import WALL, H, cantilever_stiffness, case


@pytest.mark.parametrize("method", ["linear_static", "modal"])
def test_walls_under_a_flexible_floor_are_separate_oscillators(method):
    document = case("pier_sliding") | {"analysis": {"method": method, "model": "frame", "q": 2}}
    result, hazard = assessed(document), surveyed(document).hazard
    weight = (5 * 6 * 4 + WALL * H / 2 * 20) / 2
    short, long = (2 * math.pi * math.sqrt(weight / 9.81 / cantilever_stiffness(length)) for length in (6, 4))
    drift = checks_of(result, "frame_drift", "SLD")

    assert result.periods == pytest.approx([long, long, short, short])
    assert result.base_shear["x"] == pytest.approx(2 * weight * hazard.spectrum("SLV").Sd(short, 2))
    assert drift["W.1"]["d_r"] == pytest.approx(
        1000 * weight * hazard.spectrum("SLD").Se(long) / cantilever_stiffness(4)
    )
    assert sum(mode.mass_x for mode in result.frame.modes) == pytest.approx(1)
    assert_formulas_hold(result.checks)


def test_second_order_effects_are_ignored_then_amplified_then_refused():
    assert (second_order_factor(0.09), second_order_factor(0.2)) == (1, 1.25)
    with pytest.raises(AnalysisError, match="θ = 0,21"):
        second_order_factor(0.21)
