"""The documents of a building or of a declaration: asking for them, and downloading them."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessments import runs
from assessments.models import Building, Declaration, Run
from assessments.presentation.mechanisms import gravity_outcome
from assessments.presentation.notes import method_notice, note_groups
from assessments.views.runs import signed_in
from reports import documents
from reports.forms import ConfirmationForm
from reports.models import Document


def _source(request: HttpRequest, model: type[documents.Source], pk: UUID) -> documents.Source:
    if model is Run:
        return get_object_or_404(Run.objects.editable_by(request.user), pk=pk, state=Run.State.DONE)
    return get_object_or_404(Declaration.objects.editable_by(request.user), pk=pk)


def _to_list(source: documents.Source) -> HttpResponse:
    if isinstance(source, Run):
        return redirect("reports:documents", pk=source.building_id)
    return redirect("reports:declaration_documents", pk=source.pk)


def _listing(found: QuerySet[Document], building_sha256: str = "") -> dict[str, Any]:
    listed = found.select_related("run", "requested_by").defer("run__input_json", "run__result_json")
    rows = [(item, runs.why_outdated(item.run, building_sha256) if item.run else "") for item in listed]
    return {"rows": rows, "waiting": any(item.is_active for item, _ in rows)}


@require_safe
def of_building(request: HttpRequest, pk: UUID) -> HttpResponse:
    building = get_object_or_404(Building.objects.visible_to(request.user), pk=pk)
    current = runs.current_sha256(building)
    run = building.runs.filter(state=Run.State.DONE).first()
    context = {"building": building, "run": run, "outdated": run and runs.why_outdated(run, current)}
    listing = _listing(Document.objects.filter(run__building=building), current)
    return render(request, "reports/of_building.html", context | listing)


@require_safe
def of_declaration(request: HttpRequest, pk: UUID) -> HttpResponse:
    declaration = get_object_or_404(Declaration.objects.visible_to(request.user), pk=pk)
    context = {"declaration": declaration, **_listing(declaration.documents.all())}
    return render(request, "reports/of_declaration.html", context)


@require_POST
def draft(request: HttpRequest, model: type[documents.Source], pk: UUID) -> HttpResponse:
    source = _source(request, model, pk)
    documents.request(source, by=signed_in(request))
    return _to_list(source)


@require_http_methods(["GET", "HEAD", "POST"])
def confirm(request: HttpRequest, model: type[documents.Source], pk: UUID) -> HttpResponse:
    """The way to a copy without BOZZA."""
    source, user = _source(request, model, pk), signed_in(request)
    form = ConfirmationForm(request.POST if request.method == "POST" else None, source.result.notes)
    obstacles = documents.obstacles(source, user)
    if form.is_valid() and not obstacles:
        try:
            documents.request(source, by=user, confirmed=form.statements)
        except documents.NotSignableError as error:
            obstacles = [str(error)]
        else:
            return _to_list(source)
    context = {
        "source": source,
        "name": source.building if isinstance(source, Run) else source,
        "gravity": gravity_outcome(source.result) if isinstance(source, Run) else None,
        "method": method_notice(source.result) if isinstance(source, Run) else None,
        "form": form,
        "obstacles": obstacles,
        "signer": documents.signer_of(user),
        "note_groups": [group for group in note_groups(source.result.notes) if group.kind != "unconfirmed"],
    }
    return render(request, "reports/confirm.html", context)


@require_safe
@never_cache
def download(request: HttpRequest, pk: UUID) -> HttpResponse:
    document = get_object_or_404(Document.objects.visible_to(request.user), pk=pk, state=Document.State.DONE)
    disposition = content_disposition_header(as_attachment=True, filename=document.file_name) or ""
    headers = {"Content-Disposition": disposition}
    return HttpResponse(bytes(document.content), content_type="application/pdf", headers=headers)
