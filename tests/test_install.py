"""Sismica works when installed outside the checkout. Run with `pytest -m install`."""

import os
import re
import subprocess
import sys
from urllib.parse import urljoin
from urllib.request import urlopen

import pytest

from tests.serving import ROOT, serve, user_environment

pytestmark = pytest.mark.install


@pytest.fixture(scope="module", params=["wheel", "git"])
def sismica(request, tmp_path_factory):
    """The command in a new environment: from a wheel of the working tree, or from the git URL of its last commit."""
    folder = tmp_path_factory.mktemp(request.param)
    scripts = folder / "venv" / "bin"

    def run(*command):
        subprocess.run(command, cwd=folder, env=user_environment(folder / "unused"), check=True)

    run(sys.executable, "-m", "venv", "venv")
    if request.param == "wheel":
        run(scripts / "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder, ROOT)
        (source,) = folder.glob("sismica-*.whl")
    else:
        source = f"git+{ROOT.as_uri()}"
    run(scripts / "pip", "install", "--quiet", "--no-compile", "--constraint", ROOT / "requirements.lock", source)
    return scripts / "sismica"


@pytest.fixture(scope="module")
def server(sismica, tmp_path_factory):
    with serve(tmp_path_factory.mktemp("installed"), "--demo", command=sismica) as running:
        yield running


def fetch(url):
    with urlopen(url) as response:
        return response.read()


def test_the_sign_in_page_and_all_its_files_are_served(server):
    page = fetch(server.url).decode()
    files = re.findall(r'"(/static/[^"]+)"', page)
    style_url = f"{server.url}/static/css/sismica.css"
    fonts = re.findall(r'url\("(.+?)"\)', fetch(style_url).decode())

    assert "Accedi" in page
    assert len(server.passwords) == 3
    assert any("bootstrap-italia" in name for name in files)
    assert any("DejaVu" in name for name in fonts)
    assert all(fetch(urljoin(style_url, name)) for name in files + fonts)
    assert "Traceback" not in server.log


def test_the_main_job_is_done_in_the_browser(sismica):
    journey = "tests/browser/test_journey.py::test_from_sign_in_to_the_certificate"
    environment = os.environ | {"SISMICA_UNDER_TEST": str(sismica)}

    run = subprocess.run([sys.executable, "-m", "pytest", journey], cwd=ROOT, env=environment, capture_output=True)

    assert run.returncode == 0, run.stdout.decode()
