"""The model's figures beside those of `estimates`."""

from collections.abc import Iterator
from dataclasses import dataclass

from assessments.engine.result import Axis, Result
from hazard.engine.italian import number
from reports.calculation.estimates import Estimates, design_ordinate_g
from reports.cases import RunCase

AXES: tuple[Axis, ...] = ("x", "y")
# The gap, as a share of the estimate, beyond which the report asks for an explanation. Ours: the code sets none.
WEIGHT_BAND, SHEAR_BAND, ROUGH_BAND = 0.05, 0.25, 0.40


@dataclass(frozen=True)
class HandCheck:
    label: str
    unit: str
    # The estimate with its values, in Italian. `_{x}` is a subscript.
    working: str
    estimate: float
    model: float
    band: float

    @property
    def digits(self) -> int:
        return 3 if self.unit == "s" else 0

    @property
    def gap_text(self) -> str:
        if not self.estimate:
            return "–"
        gap = round(100 * (self.model / self.estimate - 1))
        return f"{gap:+d}%".replace("-", "−") if gap else "0%"

    @property
    def agrees(self) -> bool:
        return abs(self.model - self.estimate) <= self.band * self.estimate

    @property
    def band_percent(self) -> float:
        return 100 * self.band


def _model_period(result: Result, axis: Axis) -> float:
    if result.action:
        return result.action[axis].period
    assert result.frame is not None
    return max(result.frame.modes, key=lambda mode: getattr(mode, f"mass_{axis}")).period


def _model_strength(result: Result, axis: Axis) -> float | None:
    """The least peak under the uniform pattern; under flexible floors, summed over the lines of walls."""
    peaks: dict[tuple[str, ...], list[float]] = {}
    for curve in result.pushover:
        if curve.pattern == "uniform" and curve.direction[1] == axis:
            peaks.setdefault(curve.walls, []).append(curve.peak_shear)
    return sum(map(min, peaks.values())) if peaks else None


def _periods(hand: Estimates) -> Iterator[HandCheck]:
    for index, axis in enumerate(AXES):
        if period := hand.period(index):
            springs = "; ".join(number(k / 1000, 1) for k in hand.stiffness(index))
            working = f"Rayleigh, con rigidezze di piano dal basso K = {springs} kN/mm"
            yield HandCheck(f"Periodo in {axis}", "s", working, period, _model_period(hand.result, axis), ROUGH_BAND)


def _shears(hand: Estimates) -> Iterator[HandCheck]:
    result, weight, site = hand.result, float(hand.weights.sum()), hand.result.hazard["SLV"]
    for index, axis in enumerate(AXES):
        if result.action and result.base_shear and (period := hand.period(index)):
            q = result.action[axis].q
            Sd = design_ordinate_g(site, period_s=period, q=q)
            share = 0.85 if len(hand.heights) >= 3 and period < 2 * site.TC else 1.0
            working = (
                f"S_{{d}}·W·λ = {number(Sd, 3)} · {number(weight, 0)} · {number(share, 2)}, con peso e periodo stimati "
                f"e q = {number(q, 2)}"
            )
            label = f"Taglio alla base allo SLV in {axis}"
            yield HandCheck(label, "kN", working, Sd * weight * share, result.base_shear[axis], SHEAR_BAND)


def _strengths(hand: Estimates) -> Iterator[HandCheck]:
    for index, axis in enumerate(AXES):
        if (peak := _model_strength(hand.result, axis)) is not None:
            strength, mechanism = hand.strength(index)
            stress = number(hand.mean_stress[0] / 1000, 3)
            working = f"{mechanism.capitalize()}; compressione media al primo piano σ_{{0}} = {stress} MPa"
            yield HandCheck(f"Resistenza alla base in {axis}", "kN", working, strength, peak, ROUGH_BAND)


def hand_checks(case: RunCase) -> list[HandCheck]:
    hand = Estimates(case.input, case.result)
    parts = " + ".join(f"{name} {number(weights.sum(), 0)}" for name, weights in hand.weight_parts.items())
    weight = HandCheck(
        "Peso sismico", "kN", parts.capitalize(), float(hand.weights.sum()), case.result.weight, WEIGHT_BAND
    )
    return [weight, *_periods(hand), *_shears(hand), *_strengths(hand)]
