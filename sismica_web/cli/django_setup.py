"""Starts Django for the commands that use the database."""

import os

from sismica_web.cli.errors import CommandError


def start_django(*, migrate: bool) -> None:
    import django
    from django.apps import apps
    from django.core.management import call_command
    from django.db import OperationalError, connection

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sismica_web.settings")
    try:
        if not apps.ready:
            django.setup()
    except OSError as error:
        raise CommandError(f"Cannot use the data folder (set SISMICA_HOME to another): {error}") from error
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise CommandError(f"Cannot open the database: {error}") from error
    if migrate:
        call_command("migrate", verbosity=0, interactive=False)
