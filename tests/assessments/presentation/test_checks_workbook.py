from io import BytesIO

import openpyxl

from assessments.presentation.checks_workbook import checks_as_xlsx
from tests.finished_runs import assessed


def test_the_workbook_says_what_was_not_checked():
    _, result = assessed()

    rows = openpyxl.load_workbook(BytesIO(checks_as_xlsx(result, [])))["Analisi"].values

    assert [text for label, text in rows if label == "Non verificato"] == result.notes_of("not_checked") != []
