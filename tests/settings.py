"""The product's settings on a throw-away SISMICA_HOME. DATABASE_URL is honoured; pytest-django makes its own copy."""

import atexit
import os
import shutil
import tempfile

os.environ["SISMICA_HOME"] = tempfile.mkdtemp(prefix="sismica-test-")
atexit.register(shutil.rmtree, os.environ["SISMICA_HOME"], ignore_errors=True)

from sismica_web.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # otherwise each test client lists all the static files
# A job runs in the test's own process when its transaction commits: see the fixture `run_jobs`.
CELERY_TASK_ALWAYS_EAGER = True
CELERY_BROKER_URL = "memory://"
