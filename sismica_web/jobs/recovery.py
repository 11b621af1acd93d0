"""Finds the jobs, of every kind, whose worker or message was lost. Safe to run on several hosts at once."""

from collections.abc import Iterator
from datetime import datetime

from django.apps import apps
from django.db.models import Q
from django.db.models.functions import Now

from sismica_web.jobs.models import Job

_BOOKKEEPING = [field.name for field in Job._meta.fields]  # leaves out the subclasses' large inputs and results


def _job_models() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job) and not model._meta.proxy]


def _jobs(condition: Q) -> Iterator[Job]:
    for model in _job_models():
        yield from model._base_manager.filter(condition).only(*_BOOKKEEPING).order_by("created_at")


def _held_by(worker: str) -> Q:
    return Q(state=Job.State.RUNNING, worker=worker, lease_token__isnull=False)


def recover_expired() -> None:
    """Take back the jobs whose lease has run out."""
    expired = Q(state=Job.State.RUNNING, lease_expires_at__lt=Now())
    for job in _jobs(expired):
        job.recover(only_if=expired)


def recover_from(worker: str, *, blameless: bool) -> None:
    """Take back at once the jobs of a worker that is known to be gone."""
    for job in _jobs(_held_by(worker)):
        job.recover(blameless=blameless)


def unclaimed() -> list[Job]:
    """The jobs that a worker could start now, oldest first."""
    free = _jobs(Q(state__in=Job.ACTIVE_STATES, lease_token=None))
    ready = (job for job in free if job.state == Job.State.QUEUED or not job.is_waiting_for_parts())
    return sorted(ready, key=lambda job: job.created_at)


def held_count(worker: str) -> int:
    return sum(model._base_manager.filter(_held_by(worker)).count() for model in _job_models())


def has_claimed_since(worker: str, moment: datetime) -> bool:
    return any(model._base_manager.filter(worker=worker, started_at__gte=moment).exists() for model in _job_models())
