"""Starting a run, and telling whether one still describes its building."""

import json

from django.db.models import Max

from assessments import building_rows
from assessments.engine.building.options import Method
from assessments.engine.version import ENGINE_VERSION
from assessments.models import Building, Run
from assessments.readiness import check_ready
from hazard.engine.errors import InputError
from sismica_web.accounts.models import User


def start(building: Building, *, by: User, method: Method | None = None) -> Run:
    """Freeze the building and queue its analysis, or raise `InputError` if it cannot be analysed.

    While a run of the same input is under way, that run is returned: a double click starts one.
    """
    frozen = building_rows.freeze(building)
    analysed = frozen if method == frozen.analysis.method else frozen.with_method(method)
    check_ready(analysed)
    fingerprint = analysed.sha256()
    with building_rows.locked(building):
        runs = Run.objects.filter(building=building)
        under_way = runs.filter(state__in=Run.ACTIVE_STATES, input_sha256=fingerprint).first()
        if under_way:
            return under_way
        return Run(
            building=building,
            number=(runs.aggregate(last=Max("number"))["last"] or 0) + 1,
            started_by=by,
            method=analysed.analysis.method,
            input_json=json.dumps(analysed.as_file(), ensure_ascii=False),
            input_sha256=fingerprint,
            building_sha256=frozen.sha256(),
        ).enqueue()


def current_sha256(building: Building) -> str:
    """The fingerprint of the building as it is now; empty while it is incomplete."""
    try:
        return building_rows.freeze(building).sha256()
    except InputError:
        return ""


def why_outdated(run: Run, building_sha256: str | None = None) -> str:
    """An Italian sentence, or nothing if the run is current. For a list, pass `current_sha256` of the building."""
    if run.building_sha256 != (current_sha256(run.building) if building_sha256 is None else building_sha256):
        return "L'edificio è stato modificato dopo questa analisi."
    if run.engine_version not in ("", ENGINE_VERSION):
        return f"L'analisi è stata eseguita con un'altra versione del motore di calcolo ({run.engine_version})."
    return ""
