"""The product's settings on a throw-away SISMICA_HOME.

The operator's variables are ignored, so that the tests never touch a real installation. To test on throw-away
servers, set SISMICA_TEST_DATABASE_URL and SISMICA_TEST_REDIS_URL.
"""

import atexit
import os
import shutil
import tempfile

for _name in ("PRODUCTION", "PUBLIC_URL", "SECRET_KEY", "SMTP_HOST", "HOST", "LOG_LEVEL"):
    os.environ.pop(f"SISMICA_{_name}", None)
os.environ["SISMICA_HOME"] = tempfile.mkdtemp(prefix="sismica-test-")
atexit.register(shutil.rmtree, os.environ["SISMICA_HOME"], ignore_errors=True)
for _name in ("DATABASE_URL", "REDIS_URL"):
    os.environ[_name] = os.environ.get(f"SISMICA_TEST_{_name}", "")

from sismica_web.settings import DATABASES, SISMICA_HOME  # noqa: E402
from tests.sismica_web.sample_jobs.settings import *  # noqa: E402, F403

if not os.environ["DATABASE_URL"]:
    # A file, so that threads and worker processes can share it.
    DATABASES["default"]["TEST"] = {"NAME": str(SISMICA_HOME / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # otherwise each test client lists all the static files
# A job runs in the test's own process when its transaction commits: see the fixture `run_jobs`.
CELERY_TASK_ALWAYS_EAGER = True
CELERY_BROKER_URL = "memory://"
