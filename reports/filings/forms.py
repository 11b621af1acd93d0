from collections.abc import Callable
from typing import Any

from django import forms
from django.db.models import QuerySet

from reports.filings.assembling import MB, MOST_FILE_BYTES
from reports.filings.file_types import ACCEPTED
from reports.filings.models import Filing
from reports.filings.states import DECISIONS, Action, RefusedError, Section, allows
from reports.filings.workflow import LONGEST_TEXT, assignable

DECISION_LABELS = {Action.REQUEST_CHANGES: "Chiedi modifiche", Action.ACCEPT: "Accogli", Action.REJECT: "Respingi"}


def _text(label: str, *, required: bool = True) -> forms.CharField:
    return forms.CharField(label=label, required=required, max_length=LONGEST_TEXT, widget=forms.Textarea({"rows": 3}))


class OperationForm(forms.Form):
    """Several stand on one page, so each has its own ids."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id = f"{type(self).__name__.lower()}-%s"

    def carry_out(self, operation: Callable[..., object]) -> bool:
        """Call `operation` with the cleaned fields. A refusal becomes the form's error."""
        if self.is_valid():
            try:
                operation(**self.cleaned_data)
            except RefusedError as error:
                self.add_error(None, str(error))
        return not self.errors


class DocumentChoice(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.name}, {obj.municipality}: {obj}"


class DocumentsForm(OperationForm):
    def __init__(self, *args: Any, among: QuerySet[Any], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["documents"] = DocumentChoice(
            among,
            label="Documenti emessi e in vigore",
            error_messages={
                "required": "Scegli almeno un documento.",
                "invalid_choice": "Un documento scelto non è più in vigore, o è già nella pratica.",
            },
        )


class ContentField(forms.FileField):
    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and value.size > MOST_FILE_BYTES:
            raise forms.ValidationError(f"Il file supera {MOST_FILE_BYTES // MB} MB.")


class SignedCopyForm(OperationForm):
    file = ContentField(label="Copia firmata", help_text="PDF firmato (PAdES) o busta .p7m, con una o più firme.")


class AttachmentForm(OperationForm):
    description = forms.CharField(label="Descrizione", max_length=200)
    file = ContentField(label="File", help_text=f"{ACCEPTED}; fino a {MOST_FILE_BYTES // MB} MB.")


class RemovalForm(OperationForm):
    file_id = forms.UUIDField()


class RevisionForm(OperationForm):
    """The page writes the hidden fields itself, so that after a refusal they describe what is then on screen."""

    revision = forms.IntegerField(widget=forms.HiddenInput)


class SubmissionForm(RevisionForm):
    fingerprint = forms.CharField(widget=forms.HiddenInput)
    note = _text("Nota per l'ufficio", required=False)


class WithdrawalForm(RevisionForm):
    reason = _text("Motivo del ritiro")


class CommentForm(OperationForm):
    section = forms.ChoiceField(label="Sezione", choices=Section)
    text = _text("Commento")


class DecisionForm(RevisionForm):
    decision = forms.TypedChoiceField(choices=DECISION_LABELS.items(), coerce=Action)
    reason = _text("Motivazione")

    @staticmethod
    def offered(filing: Filing) -> dict[str, str]:
        return {action.value: DECISION_LABELS[action] for action in DECISIONS if allows(filing.state, action)}


class AssignmentForm(OperationForm):
    def __init__(self, *args: Any, filing: Filing, **kwargs: Any) -> None:
        super().__init__(*args, initial={"officer": filing.assignee_id}, **kwargs)
        self.fields["officer"] = forms.ModelChoiceField(
            assignable(filing), label="Assegnata a", required=False, empty_label="Nessuno"
        )
