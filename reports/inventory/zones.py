"""Keeping the inventory in step with the official list of zones: a move to a severer zone ends an exemption."""

from collections import defaultdict
from typing import Any

from django.db import transaction

from hazard.models import ZoneList
from reports.inventory.models import Work


def listed_zones() -> dict[str, str]:
    """The current list's text, by ISTAT code."""
    current = ZoneList.objects.current()
    return dict(current.zones.values_list("istat_code", "text")) if current else {}


@transaction.atomic
def refresh() -> None:
    zones, stale = listed_zones(), defaultdict(list)
    for code, known in Work.objects.order_by().values_list("istat_code", "listed_zone").distinct():
        if zones.get(code, "") != known:
            stale[zones.get(code, "")].append(code)
    for zone, codes in stale.items():
        works = list(Work.objects.select_for_update().filter(istat_code__in=codes))
        for work in works:
            work.derive(zone)
        Work.objects.store(works)


def follow_the_list(**signal: Any) -> None:
    """On commit, since a list is saved before its zones."""
    transaction.on_commit(refresh)
