"""Declared capacities, which are their own subject."""

from typing import Any

from assessments.models import Declaration
from reports.cases import DeclaredCase
from reports.sources import Source


class DeclarationSource(Source):
    slug = "dichiarazione"
    model = Declaration

    def case_from(self, snapshot: Any) -> DeclaredCase:
        return DeclaredCase(self.row.input, self.row.result)

    @property
    def label(self) -> str:
        return "Capacità dichiarate"


SOURCE = DeclarationSource
