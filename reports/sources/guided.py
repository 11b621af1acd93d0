"""An assessment without a model, which is its own subject."""

from typing import Any

from assessments.models import GuidedAssessment
from reports.guided_case import GuidedCase
from reports.sources import Source


class GuidedSource(Source):
    slug = "senza-modello"
    model = GuidedAssessment

    def case_from(self, snapshot: Any) -> GuidedCase:
        return GuidedCase(self.row.input, self.row.result)

    @property
    def label(self) -> str:
        return str(self.row.get_kind_display())


SOURCE = GuidedSource
