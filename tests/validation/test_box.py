"""Holds the engine to the hand calculation of docs/validation/box.md, whose figures these are."""

import pytest

from tests.assessments.engine.samples import assessed, checks_of, example

PRINTED = 5e-4  # the page carries four or five significant figures


@pytest.fixture(scope="module")
def result():
    return assessed(example("box"))


def test_action(result):
    assert (result.hazard["SLV"].ag, result.hazard["SLV"].F0) == pytest.approx((0.17347, 2.4511), rel=PRINTED)
    assert (result.weight, *result.periods) == pytest.approx((350.4, 0.1196), rel=PRINTED)
    assert result.base_shear == pytest.approx({"x": 74.49, "y": 74.49}, rel=PRINTED)


@pytest.mark.parametrize(
    ("formula", "state", "piers", "expected"),
    [
        ("pier_bending", "SLV", "SN", {"N": 198.24, "M_Ed": 127.21, "M_u": 551.38}),
        ("pier_bending", "SLV", "WE", {"N": 92.16, "M_Ed": 126.85, "M_u": 174.95, "zeta": 1.3597}),
        ("pier_sliding", "SLV", "SN", {"V_Ed": 39.754, "V_t": 127.40}),
        ("pier_sliding", "SLV", "WE", {"N": 46.08, "V_Ed": 39.641, "V_t": 46.438, "zeta": 1.1629}),
        ("pier_diagonal", "SLV", "SN", {"V_t": 140.84}),
        ("pier_diagonal", "SLV", "WE", {"V_t": 76.00}),
        ("pier_out_of_plane", "SLV", "SN", {"M_Ed": 5.595, "M_Rd": 24.598, "zeta": 4.396}),
        ("pier_out_of_plane", "SLV", "WE", {"M_Ed": 3.730, "M_Rd": 8.982, "zeta": 2.408}),
        ("cantilever_drift", "SLD", "SN", {"k": 118_727, "d_r": 0.2266, "d_lim": 6.4}),
        ("cantilever_drift", "SLD", "WE", {"k": 60_877, "d_r": 0.4408}),
        ("vertical_load", "SLU", "SN", {"N": 284.11, "Phi": 0.7877, "N_Rd": 1680.4}),
    ],
)
def test_piers(result, formula, state, piers, expected):
    for letter in piers:
        values = checks_of(result, formula, state)[f"{letter}-1.1"]
        assert {key: values[key] for key in expected} == pytest.approx(expected, rel=PRINTED)


@pytest.mark.parametrize(("state", "long_wall", "short_wall"), [("SLV", 1.0556, 1.1318), ("SLD", 1.6272, 1.7447)])
def test_overturning(result, state, long_wall, short_wall):
    tables = [table for table in result.checks if (table.mechanism, table.limit_state) == ("local_overturning", state)]
    found = {check.wall: check.zeta for table in tables for check in table.rows()}

    assert found == pytest.approx(
        {"S-1": long_wall, "N-1": long_wall, "W-1": short_wall, "E-1": short_wall}, rel=PRINTED
    )


def test_class(result):
    assert (result.governing["SLV"].mechanism, result.zeta_E) == (
        "local_overturning",
        pytest.approx(1.0556, rel=PRINTED),
    )
    assert result.pam_percent == pytest.approx(0.6481, rel=PRINTED)
    assert (result.pam_class, result.is_v_class, result.risk_class) == ("A", "A+", "A")
