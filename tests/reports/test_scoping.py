"""Every route of runs, declarations and documents, for a colleague, another firm's engineer and an officer."""

import pytest
from django.urls import reverse

from assessments import run_urls
from assessments.models import Declaration, Run
from reports import documents, models, urls
from reports.models import Document
from tests.finished_runs import DECLARATION, stored_run

OF_NO_ROW = {"declarations", "declare"}
POSTED = {"start_run", "cancel_run", "delete_declaration", "run_draft", "declaration_draft"}


@pytest.fixture
def routes(client, engineer, monkeypatch):
    """Method and address of each route, found in the URLconf so that a new one is tested too."""
    client.force_login(engineer)
    client.post(reverse("assessments:declare"), DECLARATION)
    run, declaration = stored_run(engineer, "box", "pushover"), Declaration.objects.get()
    monkeypatch.setattr(models, "certificate_pdf", lambda *given: b"%PDF")
    monkeypatch.setattr(models, "declared_certificate_pdf", lambda *given: b"%PDF")
    files = [documents.request(source, by=engineer) for source in (run, declaration)]
    for file in files:
        Document.execute(file.pk)
    rows = {"edifici": [run.building], "edificio": [run.building], "analisi": [run], "<uuid:pk>.pdf": files}
    rows |= {"capacita-dichiarate": [declaration], "dichiarazione": [declaration]}
    return [
        (
            "POST" if route.name in POSTED else "GET",
            reverse(f"{app}:{route.name}", kwargs=dict.fromkeys(route.pattern.converters, 0) | {"pk": row.pk}),
        )
        for app, module in (("reports", urls), ("assessments", run_urls))
        for route in module.urlpatterns
        if route.name not in OF_NO_ROW
        for row in rows[str(route.pattern).partition("/")[0]]
    ]


def test_a_colleague_reaches_every_route(client, routes, colleague):
    client.force_login(colleague)

    assert [address for method, address in routes if client.generic(method, address).status_code >= 400] == []


@pytest.mark.parametrize("stranger", ["outsider", "officer"])
def test_a_stranger_finds_nothing(client, routes, bearer, request, stranger):
    user = request.getfixturevalue(stranger)
    client.force_login(user)
    run = Run.objects.get()
    api = [("GET", f"/api/v1/runs/{run.pk}"), ("POST", f"/api/v1/buildings/{run.building_id}/runs")]
    forms = [("POST", address) for _, address in routes if address.endswith(("conferma/", "copia/"))]
    headers = bearer(user)

    for method, address in (*routes, *forms, *api):
        assert client.generic(method, address, headers=headers).status_code == 404, address
    assert DECLARATION["name"] not in client.get("/capacita-dichiarate/").text
    assert [model.objects.count() for model in (Run, Declaration, Document)] == [1, 1, 2]
