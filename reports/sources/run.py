"""A finished run. Its subject is the building."""

from collections.abc import Collection
from typing import Any, Self

from django.db.models import Model
from django.urls import reverse

from assessments import runs
from assessments.models import Building, Run
from reports.cases import RunCase
from reports.sources import Source


class RunSource(Source):
    slug = "analisi"
    model = Run
    other_models = (Building,)

    def case_from(self, snapshot: Any) -> RunCase:
        return RunCase(self.row.input, self.row.result)

    @classmethod
    def find(cls, user: Any, key: str, *, to_edit: bool) -> Self:
        source = super().find(user, key, to_edit=to_edit)
        if source.row.state != Run.State.DONE:
            raise Run.DoesNotExist
        return source

    @classmethod
    def of_subject(cls, subject: Model) -> list[Self]:
        if not isinstance(subject, Building):
            return []
        return [cls(run) for run in subject.runs.filter(state=Run.State.DONE)[:1]]

    @classmethod
    def outdated_among(cls, subject: Building, keys: Collection[str]) -> dict[str, str]:
        current = runs.current_sha256(subject)
        return {str(run.pk): runs.why_outdated(run, current) for run in subject.runs.filter(pk__in=keys)}

    @property
    def subject(self) -> Building:
        return self.row.building

    @property
    def documents_url(self) -> str:
        return reverse("reports:documents", args=[self.row.building_id])


SOURCE = RunSource
