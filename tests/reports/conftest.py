import pytest

from reports.kinds import all_kinds
from tests.finished_runs import example, finished_run
from tests.reports.issuing import complete_profile


@pytest.fixture
def client(client, engineer):
    client.force_login(engineer)
    return client


@pytest.fixture
def signer(engineer):
    return complete_profile(engineer)


@pytest.fixture
def run(engineer):
    """Under the 2008 code, whose local mechanisms are an unconfirmed rule."""
    return finished_run(engineer, example(edition="NTC2008"))


@pytest.fixture
def quick_pdf(monkeypatch):
    """Every kind gives a few bytes that differ with the document, for tests that do not read the pages."""
    for kind in all_kinds().values():
        monkeypatch.setattr(type(kind), "render", lambda self, case, answers, signing: f"%PDF {signing}".encode())
