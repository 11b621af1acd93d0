"""The building after the works is an ordinary one: it is stored, analysed in curve jobs, and shown."""

import pytest
from django.urls import reverse

from tests.assessments.engine.retrofit.scenarios import after
from tests.assessments.engine.retrofit.test_interventions import FRCM, flexible
from tests.finished_runs import finished_run

PAGES = ("run", "run_plans", "run_checks", "run_curves", "run_actions", "run_notes", "run_sensitivity", "export_checks")


@pytest.mark.slow
def test_the_pages_of_a_strengthened_building_open(client, engineer):
    boarding = {"kind": "stiffened_floors", "type": "double_boarding"}
    document = after(flexible(), {"kind": "ties"}, {"kind": "ring_beams"}, boarding, FRCM)
    document["analysis"]["method"] = "pushover"
    client.force_login(engineer)

    run = finished_run(engineer, document)

    assert run.state == "done", run.error
    for name in PAGES:
        assert client.get(reverse(f"assessments:{name}", args=[run.pk])).status_code == 200, name
    for position in range(len(run.result.checks)):
        assert client.get(reverse("assessments:run_check", args=[run.pk, position, 0])).status_code == 200
    assert (
        "Punzonamento della muratura"
        in client.get(reverse("assessments:run_checks", args=[run.pk]), {"limit_state": "SLU"}).text
    )
