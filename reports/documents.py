"""Asking for a document, and what stands in the way of a copy to sign."""

from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone

from assessments import runs
from assessments.models import Declaration, Run
from reports.models import Document
from reports.signing import Signer, Signing, is_draft
from sismica_web.accounts.models import User

Source = Run | Declaration


class NotSignableError(Exception):
    """A copy without BOZZA was asked for and cannot be given. The message is Italian."""


def signer_of(user: User) -> Signer:
    profile = user.profile
    street = f"{profile.residence_street} {profile.residence_number}".strip()
    return Signer(
        name=f"{profile.title} {user.get_full_name()}" if user.get_full_name() else "",
        birth_place=profile.birth_place,
        birth_date=profile.birth_date,
        tax_code=profile.tax_code,
        residence=", ".join(filter(None, [profile.residence_town, street])),
        order=profile.order,
        order_province=profile.order_province,
        order_number=profile.order_number,
    )


def obstacles(source: Source, user: User) -> list[str]:
    """Why `user` can have only a draft of this source's documents, whatever they confirm."""
    found = []
    if isinstance(source, Run) and (outdated := runs.why_outdated(source)):
        found.append(f"{outdated} Serve una nuova analisi.")
    if missing := user.profile.missing_fields():
        found.append(f"Nel profilo professionale mancano: {', '.join(missing)}.")
    return found


def request(source: Source, *, by: User, confirmed: Sequence[str] = ()) -> Document:
    """Queue the certificate of a finished run or of a declaration: a draft, unless all is `confirmed`.

    The same request made again on the same day gives the document that exists.
    """
    signing = Signing(signer=signer_of(by), day=timezone.localdate(), confirmed=tuple(confirmed))
    draft = is_draft(signing, source.result.notes)
    if not draft and (found := obstacles(source, by)):
        raise NotSignableError(" ".join(found))
    asked = {"requested_by": by, "signing_json": signing.model_dump_json()}
    with transaction.atomic():
        type(source).objects.select_for_update().only("pk").get(pk=source.pk)
        same = source.documents.filter(state__in=(*Document.ACTIVE_STATES, Document.State.DONE), **asked).first()
        return same or source.documents.create(draft=draft, **asked).enqueue()
