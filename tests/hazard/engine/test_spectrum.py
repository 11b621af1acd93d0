import math

import numpy as np
import pytest

from hazard.engine.spectrum import Spectrum, damping_factor
from hazard.engine.spectrum_tables import SpectrumOptions, ordinates, periods
from tests.hazard.sites import hazard_at

# Round figures, so that each expected value can be worked in the head: PGA 0.3, plateau 0.75.
ROUND = Spectrum.from_shape(ag=0.2, F0=2.5, S=1.5, TB=0.2, TC=0.6, TD=2.4)


def test_design_ordinates_published_by_sismasite_for_laquila():
    spectrum = hazard_at().spectrum("SLV")

    found = [spectrum.Sd(0.3, 1.5), spectrum.Sd(1.0, 1.5), spectrum.Svd(0.1, 1.5)]

    assert found == pytest.approx([0.4738, 0.2232, 0.2831], abs=1e-4)


@pytest.mark.parametrize(
    ("T", "Se"), [(0, 0.3), (0.1, 0.525), (0.2, 0.75), (0.6, 0.75), (1.2, 0.375), (2.4, 0.1875), (4.0, 0.0675)]
)
def test_the_four_elastic_branches(T, Se):
    assert ROUND.Se(T) == pytest.approx(Se)


@pytest.mark.parametrize(("T", "Sd"), [(0, 0.3), (0.1, 0.275), (0.4, 0.25), (1.2, 0.125), (4.0, 0.04)])
def test_the_design_spectrum_starts_at_the_pga_and_keeps_a_floor_on_ag(T, Sd):
    assert ROUND.Sd(T, 3) == pytest.approx(Sd)


@pytest.mark.parametrize(("percent", "eta"), [(5, 1), (0, math.sqrt(2)), (15, math.sqrt(0.5)), (35, 0.55)])
def test_damping_scales_the_plateau_and_not_the_pga(percent, eta):
    assert damping_factor(percent) == pytest.approx(eta)
    assert ROUND.Se(np.array([0, 0.4]), percent) == pytest.approx([0.3, 0.75 * eta])


@pytest.mark.parametrize(
    ("soil", "ag", "Ss", "Cc"),
    [
        ("A", 0.2, 1.0, 1.0),
        *[("B", ag, Ss, 1.10 * 4**0.20) for ag, Ss in [(0.05, 1.2), (0.3, 1.1), (0.6, 1.0)]],
        *[("C", ag, Ss, 1.05 * 4**0.33) for ag, Ss in [(0.05, 1.5), (0.3, 1.25), (0.6, 1.0)]],
        *[("D", ag, Ss, 2.5) for ag, Ss in [(0.05, 1.8), (0.3, 1.275), (0.6, 0.9)]],
        *[("E", ag, Ss, 1.15 * 4**0.40) for ag, Ss in [(0.05, 1.6), (0.3, 1.175), (0.6, 1.0)]],
    ],
)
def test_soil_coefficients_of_table_3_2_iv_with_their_limits(soil, ag, Ss, Cc):
    spectrum = Spectrum.from_parameters(ag, 2.5, 0.25, soil, 1.2)

    found = (spectrum.S, spectrum.TB, spectrum.TC, spectrum.TD)

    assert found == pytest.approx((1.2 * Ss, Cc / 12, Cc / 4, 4 * ag + 1.6))


def test_the_vertical_spectrum_ignores_the_soil_and_keeps_the_topography():
    spectrum = Spectrum.from_parameters(0.25, 2.4, 0.3, "D", 1.2)  # Fv = 1.35 · 2.4 · 0.5 = 1.62
    plateau = 0.25 * 1.2 * 1.62

    found = spectrum.Sve(np.array([0, 0.05, 0.15, 0.3, 2.0]))

    assert found == pytest.approx([plateau / 2.4, plateau, plateau, plateau / 2, plateau * 0.15 / 4])


def test_displacement_falls_to_that_of_the_ground():
    dg = 0.025 * 0.3 * 9.81 * 0.6 * 2.4

    found = ROUND.SDe(np.array([0, 1.2, 8.0, 10.0, 15.0]))

    assert found == pytest.approx([0, 0.375 * 9.81 * (0.6 / math.pi) ** 2, 1.75 * dg, dg, dg])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("factor", [0.0, 0.37, 2.0])
def test_scaling_multiplies_every_ordinate(factor):
    original, T = hazard_at(soil="C").spectrum("SLV"), np.linspace(0, 12, 49)
    scaled = original.scaled(factor)

    for name in ("Se", "Sve", "SDe"):
        assert getattr(scaled, name)(T) == pytest.approx(factor * getattr(original, name)(T))
    assert scaled.Sd(T, 3) == pytest.approx(factor * original.Sd(T, 3))


def test_fields_and_periods_broadcast_and_scalars_stay_floats():
    found = ROUND.scaled(np.array([[1.0], [2.0]])).Se(np.array([0, 0.4]))

    assert found == pytest.approx(np.array([[0.3, 0.75], [0.6, 1.5]]))
    assert all(isinstance(value, float) for value in (ROUND.Se(1), ROUND.Sd(1, 2), ROUND.SDe(1), ROUND.Sve(1)))


@pytest.mark.parametrize(("edition", "factors"), [("NTC2018", [1, 1.5, 3, 3]), ("NTC2008", [1, 1, 3, 3])])
def test_which_limit_states_q_reduces(edition, factors):
    summary, on_plateau, options = hazard_at().summary(), np.array([0.3]), SpectrumOptions(q=3, edition=edition)

    elastic, design = (ordinates(summary, kind, on_plateau, options) for kind in ("horizontal", "design"))

    assert [elastic[state][0] / design[state][0] for state in summary] == pytest.approx(factors)


def test_tabulated_periods_include_the_corners():
    summary = hazard_at().summary()

    T = periods(summary, longest=4, step=0.5)

    assert {0, 0.05, round(summary["SLV"].TB, 4), round(summary["SLC"].TD, 4), 4} <= set(T)
    assert T.max() == 4
