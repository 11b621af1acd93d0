"""Django and Celery settings, a module for each subject. docs/operator.md describes the environment variables."""

from sismica_web.settings import environment
from sismica_web.settings.accounts import *  # noqa: F403
from sismica_web.settings.application import *  # noqa: F403
from sismica_web.settings.installation import *  # noqa: F403
from sismica_web.settings.jobs import *  # noqa: F403
from sismica_web.settings.mail import *  # noqa: F403
from sismica_web.settings.network import *  # noqa: F403

environment.refuse_if_wrong()
