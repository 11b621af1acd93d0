"""What the signer confirms to get a copy without BOZZA."""

from collections.abc import Sequence
from typing import Any

from django import forms

from assessments.engine.notes import Note
from reports.signing import statements_to_confirm


class ConfirmationForm(forms.Form):
    """One tick for each unconfirmed rule, and a last one for the assumptions."""

    def __init__(self, data: Any, notes: Sequence[Note]) -> None:
        super().__init__(data)
        self.statements = statements_to_confirm(notes)
        names = [f"rule_{number}" for number in range(1, len(self.statements))] + ["assumptions"]
        for name, statement in zip(names, self.statements, strict=True):
            self.fields[name] = forms.BooleanField(label=statement, error_messages={"required": "Manca la conferma."})

    @property
    def rules(self) -> list[forms.BoundField]:
        return list(self)[:-1]
