import pytest

from hazard.engine.zones import MatchedZones
from hazard.models import ZoneList
from tests.reports.filings.conftest import other_officer  # noqa: F401


@pytest.fixture
def desk(client, officer):
    """The client of Calabria's officer."""
    client.force_login(officer)
    return client


@pytest.fixture
def list_siderno(db, django_capture_on_commit_callbacks):
    """Imports an official list that gives Siderno this zone."""

    def store(zone):
        with django_capture_on_commit_callbacks(execute=True):
            ZoneList(edition="prova").store(MatchedZones({"080088": zone}, []), file_name="zone.csv", sha256="0")

    return store
