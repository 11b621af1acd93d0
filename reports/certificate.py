"""The classification certificate (*attestato di classificazione del rischio sismico*). Needs no database."""

from datetime import date
from typing import Any

from assessments.declared_capacities import DeclaredCapacities, DeclaredResult
from assessments.engine.building.file import Building, file_sha256
from assessments.engine.result import Result
from assessments.presentation import bands, mechanisms
from assessments.presentation.checks import check_at
from assessments.presentation.curves import curve_rows
from assessments.presentation.notes import method_notice, note_groups, structure_name
from assessments.presentation.plans import damage_view, plan_of_check
from assessments.presentation.rating import classification, classification_of
from hazard.engine.terms import EDITION_NAMES
from reports.pdf import html_to_pdf, render_html
from reports.signing import Signing, is_draft

FILE_NAME = "attestato.pdf"
_DATE = "%d/%m/%Y"


def _shared(
    result: Result | DeclaredResult, given: Building | DeclaredCapacities, signing: Signing | None
) -> dict[str, Any]:
    signing = signing or Signing(day=date.today())
    identity, born = given.identity, signing.signer.birth_date
    cadastre = {"foglio": identity.cadastral_sheet, "particelle": identity.cadastral_parcels}
    cadastre["subalterni"] = identity.cadastral_units
    return {
        "result": result,
        "input": given,
        "name": given.name or "Edificio senza nome",
        "cadastre": "; ".join(f"{label} {value}" for label, value in cadastre.items() if value),
        "edition": EDITION_NAMES[given.edition],
        "note_groups": note_groups(result.notes),
        "signer": signing.signer,
        "birth_date": born.strftime(_DATE) if born else "",
        "day": signing.day.strftime(_DATE),
        "draft": is_draft(signing, result.notes),
    }


def certificate_html(result: Result, building: Building, signing: Signing | None = None) -> str:
    if result.input_sha256 != building.sha256():
        raise ValueError("the result is not that of this building")
    governing, view = result.governing["SLV"], damage_view(result, "SLV")
    context = _shared(result, building, signing) | {
        "sha256": result.input_sha256,
        "classification": classification_of(result),
        "structure": structure_name(result),
        "method": method_notice(result),
        "gravity": mechanisms.gravity_outcome(result),
        "mechanisms": mechanisms.mechanisms_at(result, "SLV"),
        "plan": plan_of_check(result, building, check_at(result, governing.table, governing.row), view=view),
        "view": view,
        "worst_curve": next(iter(curve_rows(result)), None),
        "legend": bands.LEGEND,
    }
    return render_html("reports/pdf/certificate_of_run.html", context)


def certificate_pdf(result: Result, building: Building, signing: Signing | None = None) -> bytes:
    """The certificate of `result = assess(building)`. It is a draft unless `signing` confirms all that it must."""
    return html_to_pdf(certificate_html(result, building, signing))


def declared_certificate_pdf(
    result: DeclaredResult, declared: DeclaredCapacities, signing: Signing | None = None
) -> bytes:
    """The same certificate, marked as resting on declared capacities."""
    context = _shared(result, declared, signing) | {
        "sha256": file_sha256(declared.as_file()),
        "classification": classification(result.rating, result.zeta_E, result.hazard, declared.pga_capacity),
    }
    return html_to_pdf(render_html("reports/pdf/certificate_of_declaration.html", context))
