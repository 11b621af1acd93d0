"""The product's settings and the sample jobs, for a real worker."""

from sismica_web.settings import *  # noqa: F403
from sismica_web.settings import ANALYSIS_JOBS, INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.sismica_web.sample_jobs"]
ANALYSIS_JOBS = {*ANALYSIS_JOBS, "sample_jobs.Square", "sample_jobs.SumOfSquares"}
