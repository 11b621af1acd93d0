"""Reads the environment, and gathers what is wrong with it so that the operator is told everything at once."""

import os
from collections.abc import Collection

from django.core.exceptions import ImproperlyConfigured

_problems: dict[str, str] = {}


def demand(holds: object, name: str, problem: str) -> None:
    """`problem` never quotes the value, which may be a secret."""
    if not holds:
        _problems.setdefault(name, problem)


def text(name: str, *, needed: bool = False) -> str:
    value = os.environ.get(name, "")
    demand(value or not needed, name, "is needed in production")
    return value


def choice(name: str, among: Collection[str], default: str) -> str:
    value = text(name) or default
    demand(value in among, name, f"must be one of {', '.join(among)}")
    return value


def flag(name: str, *, default: bool = False) -> bool:
    return choice(name, ("0", "1"), str(int(default))) == "1"


def number(name: str, default: int, *, least: int = 1) -> int:
    value = text(name) or str(default)
    valid = value.isdecimal() and int(value) >= least
    demand(valid, name, f"must be a whole number, at least {least}")
    return int(value) if valid else default


def refuse_if_wrong() -> None:
    if _problems:
        lines = [f"  {name} {problem}" for name, problem in _problems.items()]
        raise ImproperlyConfigured("\n".join(["Sismica will not start with these settings:", *lines]))


PRODUCTION = flag("SISMICA_PRODUCTION")
