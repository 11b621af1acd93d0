"""The states of a filing, and the only moves between them."""

from dataclasses import dataclass

from django.db import models


class RefusedError(Exception):
    """An operation on a filing cannot be done. The message is Italian."""


class State(models.TextChoices):
    DRAFT = "draft", "Bozza"
    SUBMITTED = "submitted", "Presentata"
    UNDER_REVIEW = "under_review", "In istruttoria"
    CHANGES_REQUESTED = "changes_requested", "Modifiche richieste"
    ACCEPTED = "accepted", "Accolta"
    REJECTED = "rejected", "Respinta"
    WITHDRAWN = "withdrawn", "Ritirata"


class Action(models.TextChoices):
    """What the history records. Those that are not in `TRANSITIONS` leave the state as it is."""

    SUBMIT = "submit", "Presentazione"
    START_REVIEW = "start_review", "Presa in carico"
    REQUEST_CHANGES = "request_changes", "Richiesta di modifiche"
    ACCEPT = "accept", "Accoglimento"
    REJECT = "reject", "Rigetto"
    WITHDRAW = "withdraw", "Ritiro"
    ASSIGN = "assign", "Assegnazione"
    COMMENT = "comment", "Commento"


@dataclass(frozen=True)
class Transition:
    sources: tuple[State, ...]
    target: State
    by_office: bool
    needs_reason: bool


# Waiting for the office, and not yet closed.
TO_REVIEW = (State.SUBMITTED, State.UNDER_REVIEW)
OPEN = (*TO_REVIEW, State.CHANGES_REQUESTED)
EDITABLE = (State.DRAFT, State.CHANGES_REQUESTED)

TRANSITIONS = {
    Action.SUBMIT: Transition(EDITABLE, State.SUBMITTED, by_office=False, needs_reason=False),
    Action.WITHDRAW: Transition(OPEN, State.WITHDRAWN, by_office=False, needs_reason=True),
    Action.START_REVIEW: Transition((State.SUBMITTED,), State.UNDER_REVIEW, by_office=True, needs_reason=False),
    Action.REQUEST_CHANGES: Transition(
        (State.UNDER_REVIEW,), State.CHANGES_REQUESTED, by_office=True, needs_reason=True
    ),
    Action.ACCEPT: Transition((State.UNDER_REVIEW,), State.ACCEPTED, by_office=True, needs_reason=True),
    # Also when the changes never come.
    Action.REJECT: Transition(
        (State.UNDER_REVIEW, State.CHANGES_REQUESTED), State.REJECTED, by_office=True, needs_reason=True
    ),
}
DECISIONS = (Action.REQUEST_CHANGES, Action.ACCEPT, Action.REJECT)


def allows(state: str, action: Action) -> bool:
    return state in TRANSITIONS[action].sources


class Section(models.TextChoices):
    """What a comment is about."""

    GENERAL = "general", "Dati generali"
    SITE = "site", "Sito"
    MATERIALS = "materials", "Materiali e indagini"
    STRUCTURE = "structure", "Struttura"
    LOADS = "loads", "Carichi"
    ANALYSIS = "analysis", "Analisi"
    RESULTS = "results", "Risultati"
    RETROFIT = "retrofit", "Interventi"
    DOCUMENTS = "documents", "Documenti e firme"
    ATTACHMENTS = "attachments", "Allegati"
