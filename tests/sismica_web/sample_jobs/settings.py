"""The product's settings and the sample jobs, for a real worker."""

from sismica_web.settings import *  # noqa: F403
from sismica_web.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.sismica_web.sample_jobs"]
