import hashlib

import pytest
from django.urls import reverse

from assessments.models import Building, Declaration
from assessments.models.write_once import ImmutableError
from reports import documents, pdf
from reports.models import Document
from reports.signing import statements_to_confirm
from tests.finished_runs import DECLARATION, example, finished_run, pdf_pages


@pytest.fixture
def client(client, engineer):
    client.force_login(engineer)
    return client


@pytest.fixture
def signer(engineer):
    engineer.first_name, engineer.last_name = "Nome", "Cognome"
    engineer.save()
    profile = engineer.profile
    profile.title, profile.tax_code, profile.order, profile.order_number = "Ing.", "CGNNMO80A01H501X", "Ingegneri", "42"
    profile.birth_place = profile.residence_town = profile.order_province = "Roma"
    profile.residence_street = "Via Prova"
    profile.save()
    return engineer


@pytest.fixture
def run(engineer):
    """Under the 2008 code, whose local mechanisms are an unconfirmed rule."""
    return finished_run(engineer, example(edition="NTC2008"))


def all_ticked(run):
    rules = run.result.notes_of("unconfirmed")
    return {f"rule_{number}": "on" for number in range(1, len(rules) + 1)} | {"assumptions": "on"}


def confirm(client, run, ticks):
    return client.post(reverse("reports:run_confirm", args=[run.pk]), ticks)


def downloaded(client):
    return client.get(reverse("reports:download", args=[Document.objects.get().pk]))


def test_a_draft_is_made_once_from_the_run_alone_and_stored_with_its_hash(client, run, run_jobs):
    Building.objects.update(name="Nome cambiato")

    with run_jobs():
        for _ in range(2):
            listing = client.post(reverse("reports:run_draft", args=[run.pk]), follow=True).text
        assert "In preparazione" in listing
        assert downloaded(client).status_code == 404

    document, response = Document.objects.get(), downloaded(client)
    assert hashlib.sha256(response.content).hexdigest() == document.sha256
    assert response["Content-Disposition"].endswith('-bozza.pdf"')
    assert run.input.name in pdf_pages(response.content)[0]
    assert "Superato" in client.get(reverse("reports:documents", args=[run.building_id])).text
    with pytest.raises(ImmutableError):
        document.save()


def test_a_confirmed_copy_has_no_draft_mark_and_records_what_was_confirmed(client, run, signer, run_jobs):
    with run_jobs():
        confirm(client, run, all_ticked(run))

    document, text = Document.objects.get(), " ".join(pdf_pages(downloaded(client).content))
    assert "bozza" not in text.lower()
    for expected in ("Ing. Nome Cognome", "CGNNMO80A01H501X", "n. 42", "Timbro e firma", "testo ufficiale"):
        assert expected in text
    assert (document.draft, document.requested_by) == (False, signer)
    assert list(document.signing.confirmed[:-1]) == run.result.notes_of("unconfirmed")


def test_each_tick_is_needed(client, run, signer):
    ticks = all_ticked(run)
    assert len(ticks) > 1

    for missing in ticks:
        response = confirm(client, run, {name: "on" for name in ticks if name != missing})
        assert list(response.context["form"].errors) == [missing]
    assert not Document.objects.exists()


def test_an_incomplete_profile_allows_only_a_draft(client, run, engineer):
    assert "codice fiscale" in confirm(client, run, all_ticked(run)).text
    with pytest.raises(documents.NotSignableError):
        documents.request(run, by=engineer, confirmed=statements_to_confirm(run.result.notes))
    assert not Document.objects.exists()


def test_an_outdated_run_allows_only_a_draft(client, run, signer):
    Building.objects.update(use_class="IV")

    assert "Serve una nuova analisi" in confirm(client, run, all_ticked(run)).text
    assert not Document.objects.exists()


def test_declared_capacities_are_marked_on_each_page(client, signer, run_jobs):
    client.post(reverse("assessments:declare"), DECLARATION)
    declaration = Declaration.objects.get()

    with run_jobs():
        client.post(reverse("reports:declaration_confirm", args=[declaration.pk]), {"assumptions": "on"})

    pages = pdf_pages(downloaded(client).content)
    assert all("Capacità dichiarate" in page and declaration.input_sha256 in page for page in pages)
    for expected in ("Classe di rischio C", declaration.result.rating.pam_text, "Calcolo manuale"):
        assert expected in pages[0]


def test_without_pango_the_list_says_what_to_install(client, run, run_jobs, monkeypatch):
    monkeypatch.setattr(pdf, "pango_is_installed", lambda: False)

    with run_jobs():
        listing = client.post(reverse("reports:run_draft", args=[run.pk])).url

    assert "libpango" in client.get(listing).text
    assert downloaded(client).status_code == 404
