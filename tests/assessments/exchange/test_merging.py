"""What a replaced element keeps of its namesake, and what the preview says about it."""

from assessments.exchange.merging import Decisions, Merge
from assessments.exchange.table_import import import_tables
from tests.finished_runs import example

WALL_HEADER = "Muro;Piano;X1;Y1;X2;Y2;Spessore;Materiale"
OPENING_HEADER = "Muro;Distanza;Larghezza;Davanzale;Altezza"


def merged(document, *tables, replace):
    return Merge(document, import_tables([("", table.encode()) for table in tables]), Decisions(replace=replace))


def test_a_column_of_one_table_does_not_speak_for_the_rows_of_another():
    document = example()
    for wall in document["walls"]:
        wall["core_thickness"] = 0.1
    with_core = f"{WALL_HEADER};Nucleo\nS-1;1;0;0;6;0;0,5;brick;"
    without = f"{WALL_HEADER}\nN-1;1;0;4;6;4;0,5;brick"

    walls = merged(document, with_core, without, replace=True).document["walls"]

    assert {wall["id"]: wall.get("core_thickness") for wall in walls} == {"S-1": None, "N-1": 0.1}


def test_new_openings_put_in_doubt_the_pier_heights_that_a_wall_keeps():
    document = example()
    document["walls"][0] |= {"openings": [{"offset": 4, "width": 1, "sill": 0, "height": 2}]}
    document["walls"][0] |= {"pier_heights": [{"pier": 2, "height": 2}]}
    openings = f"{OPENING_HEADER}\nS-1;1;1;0;2\nN-1;1;1;0;2"

    (note,) = merged(document, openings, replace=False).notes

    assert note.endswith("controllare le altezze dei maschi delle pareti S-1.")
    assert not merged(document, openings, "Muro;Maschio;Altezza\nS-1;1;2", replace=True).notes
