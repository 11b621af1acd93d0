"""Starting, following and cancelling runs, and downloading what they hold."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from assessments import runs
from assessments.draft import Draft
from assessments.engine.errors import AnalysisError
from assessments.engine.opensees_export import opensees_script
from assessments.engine.survey import survey
from assessments.models import Building, Run
from assessments.run_progress import progress_of
from assessments.scenarios.analysing import why_not_filed
from assessments.views.blockers import blockers
from hazard.engine.errors import InputError
from sismica_web.accounts.models import User


def signed_in(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def visible_run(request: HttpRequest, pk: UUID, **conditions: Any) -> Run:
    return get_object_or_404(Run.objects.visible_to(request.user).select_related("building"), pk=pk, **conditions)


def run_context(run: Run) -> dict[str, Any]:
    """What every page of a run shows: which run it is, and whether it is still current."""
    draft = Draft(run.building)
    # Rows that spell the run's own file need neither the lock nor another validation.
    outdated = runs.why_outdated(run, draft.sha256 if draft.sha256 == run.building_sha256 else None)
    return {"building": run.building, "draft": draft, "run": run, "outdated": outdated, "refusal": why_not_filed(run)}


@require_safe
def latest(request: HttpRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building.objects.visible_to(request.user), pk=pk)
    run = building.runs.as_it_stands().first()
    return redirect(run) if run else render(request, "assessments/runs/none.html", {"building": building})


@require_safe
def history(request: HttpRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building.objects.visible_to(request.user), pk=pk)
    current = runs.current_sha256(building)
    listed = building.runs.select_related("started_by", "scenario")
    rows = [(run, runs.why_outdated(run, current), why_not_filed(run)) for run in listed]
    return render(request, "assessments/runs/history.html", {"building": building, "rows": rows})


@require_POST
def start(request: HttpRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building.objects.editable_by(request.user), pk=pk)
    try:
        return redirect(runs.start(building, by=signed_in(request)))
    except InputError as error:
        draft = Draft(building)
        problems = [found.text for found in blockers(draft)] or error.problems
        return render(
            request, "assessments/runs/none.html", {"building": building, "draft": draft, "problems": problems}
        )


@require_safe
def progress(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The part of the page that polls."""
    run = visible_run(request, pk)
    if run.is_active:
        return render(request, "assessments/runs/_progress.html", {"run": run, "progress": progress_of(run)})
    return HttpResponseClientRedirect(run.get_absolute_url()) if request.headers.get("HX-Request") else redirect(run)


@require_POST
def cancel(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = get_object_or_404(Run.objects.editable_by(request.user), pk=pk)
    if not run.cancel():
        messages.info(request, "L'analisi era già terminata.")
    return redirect(run)


def _attachment(run: Run, what: str, text: str, content_type: str = "application/json") -> HttpResponse:
    state = "-stato-di-progetto" if run.is_after_works else ""
    name = f"{slugify(run.building.name)[:60] or 'edificio'}-analisi-{run.number}{state}-{what}"
    disposition = content_disposition_header(as_attachment=True, filename=name) or ""
    return HttpResponse(text, content_type=content_type, headers={"Content-Disposition": disposition})


@require_safe
def input_file(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = visible_run(request, pk)
    return _attachment(run, "dati.json", run.input_json)


@require_safe
def result_file(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = visible_run(request, pk, state=Run.State.DONE)
    return _attachment(run, "risultato.json", run.result_json)


@require_safe
def opensees_file(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The run's frame as an OpenSeesPy script, for the independent check of NTC 2018 10.2.2."""
    run = visible_run(request, pk, state=Run.State.DONE)
    if run.result.frame is None:
        raise Http404
    try:
        script = opensees_script(survey(run.input))
    except (InputError, AnalysisError) as error:
        messages.error(request, f"Il modello non si può esportare. {error}")
        return redirect(run)
    return _attachment(run, "opensees.py", script, "text/x-python; charset=utf-8")
