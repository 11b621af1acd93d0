"""Issued documents for tests."""

from reports import documents
from reports.kinds import all_kinds
from reports.models import Document

VERIFICATION_PAGE = "https://sismica.example.org/verifica/"


def complete_profile(user):
    user.first_name, user.last_name = "Nome", "Cognome"
    user.save()
    profile = user.profile
    profile.title, profile.tax_code, profile.order, profile.order_number = "Ing.", "CGNNMO80A01H501M", "Ingegneri", "42"
    profile.birth_place = profile.residence_town = profile.order_province = "Roma"
    profile.residence_street = "Via Prova"
    profile.save()
    return user


def queued(source, by, kind="attestato", **revision):
    kind = all_kinds()[kind]
    confirmed = kind.statements(source.case)
    return documents.issue(kind, source, by=by, confirmed=confirmed, verification_page=VERIFICATION_PAGE, **revision)


def issued(source, by, kind="attestato", **revision):
    document = queued(source, by, kind, **revision)
    Document.execute(document.pk)
    return Document.objects.get(pk=document.pk)
