"""Example buildings with their results, computed once for all the tests that only read them."""

from functools import cache
from io import BytesIO

from pypdf import PdfReader

from assessments import runs
from assessments.building_rows import create_from_file
from assessments.demo import EXAMPLES
from assessments.engine.assess import assess
from assessments.engine.building.reading import read_building
from assessments.models import Run
from hazard.engine.schema import read_json

DECLARATION = {
    "name": "Palazzo comunale",
    "address": "Piazza del Municipio 1",
    "datum": "WGS84",
    "lat": "42,35",
    "lon": "13.40",
    "soil": "A",
    "topography": "T1",
    "nominal_life": "50",
    "use_class": "II",
    "edition": "NTC2018",
    "pga_SLD": "0,080",
    "pga_SLV": "0.150",
    "program": "Calcolo manuale",
    "method": "Statica non lineare",
    "return_period_rule": "national",
}


def example(stem="box", /, **changes):
    return read_json(EXAMPLES / f"{stem}.json") | changes


@cache
def assessed(name="box"):
    """The building and its result."""
    building = read_building(example(name))
    return building, assess(building)


def finished_run(owner, document=None):
    """A new building of the owner's firm, analysed in this process."""
    run = runs.start(create_from_file(document or example(), owner=owner), by=owner)
    Run.execute(run.pk)
    return Run.objects.get(pk=run.pk)


def pdf_pages(content):
    """The text of each page, with single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]
