"""The API routes that start a run and read it."""

from typing import Any, Literal
from uuid import UUID

from django.shortcuts import get_object_or_404
from ninja import Router, Status

from assessments import runs
from assessments.engine.building.options import Method
from assessments.engine.result import Result
from assessments.models import Building, Run
from assessments.run_progress import progress_of
from assessments.scenarios.analysing import sort_scenarios
from hazard.engine.schema import Schema, decode_json, parse

router = Router(tags=["runs"])


class RunRequest(Schema):
    # Default: the building's own.
    method: Method | None = None


class RunStarted(Schema):
    id: UUID
    # By name, the scenarios that cannot be carried out and are not in the result, each with the reason.
    scenarios_left_out: dict[str, str]


class RunState(Schema):
    """`result` is null unless the state is `done`, and `error` unless it is `failed`."""

    id: UUID
    building: UUID
    state: Literal["queued", "running", "done", "failed", "cancelled"]
    progress: float
    message: str
    error: str | None
    input_sha256: str
    # Null for the building as it stands. Else the result is that after the works of `scenario`.
    before: UUID | None
    scenario: str | None
    result: Result | None


_OPTIONAL_BODY = {
    "requestBody": {"required": False, "content": {"application/json": {"schema": RunRequest.model_json_schema()}}}
}


@router.post("/buildings/{id}/runs", response={202: RunStarted}, openapi_extra=_OPTIONAL_BODY)
def start_run(request: Any, id: UUID) -> Status[RunStarted]:
    """Analyse the building as it is now, and beside it its scenarios.

    While a run of the same input is under way, its id is returned.
    """
    building = get_object_or_404(Building.objects.editable_by(request.auth), pk=id)
    asked = parse(RunRequest, decode_json(request.body)) if request.body.strip() else RunRequest()
    sound, left_out = sort_scenarios(building)
    run = runs.start(building, by=request.auth, method=asked.method, beside=sound)
    return Status(202, RunStarted(id=run.pk, scenarios_left_out=left_out))


@router.get("/runs/{id}", response=RunState)
def read_run(request: Any, id: UUID) -> dict[str, Any]:
    """The state of a run, with its result once it is done."""
    run = get_object_or_404(Run.objects.visible_to(request.auth), pk=id)
    progress = progress_of(run)
    return {
        "id": run.pk,
        "building": run.building_id,
        "state": run.state,
        "progress": progress.share,
        "message": progress.message,
        "error": run.error or None,
        "input_sha256": run.input_sha256,
        "before": run.before_id,
        "scenario": run.retrofit.name if run.is_after_works else None,
        "result": run.result if run.state == Run.State.DONE else None,
    }
