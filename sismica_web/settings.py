"""Django and Celery settings. The environment variables are described in docs/operator.md."""

import os
import secrets
from typing import Any

import dj_database_url

from sismica_web.home import data_home, kept_secret
from sismica_web.paths import STATIC_DIR, TEMPLATES_DIR

SISMICA_HOME = data_home()
SECRET_KEY = os.environ.get("SISMICA_SECRET_KEY") or kept_secret(
    SISMICA_HOME / "secret_key", lambda: secrets.token_urlsafe(50)
)
DEBUG = os.environ.get("SISMICA_DEBUG") == "1"
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
# The address that issued documents print. If empty, the one by which the engineer reached the site.
PUBLIC_URL = os.environ.get("SISMICA_PUBLIC_URL", "").rstrip("/")

INSTALLED_APPS = [
    "sismica_web.accounts",
    "sismica_web.limits",
    "hazard",
    "assessments",
    "reports",
    "reports.filings",
    "reports.inventory",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "sismica_web.accounts.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "reports.middleware.ProtectedRowsMiddleware",
]

ROOT_URLCONF = "sismica_web.urls"
WSGI_APPLICATION = "sismica_web.wsgi.application"

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [TEMPLATES_DIR],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["sismica_web.template_filters"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "sismica_web.navigation.navigation",
            ],
        },
    }
]
FORM_RENDERER = "sismica_web.forms.FormRenderer"
MESSAGE_TAGS = {40: "danger"}  # Bootstrap's name for messages.ERROR
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # the table of loads sends four fields for each floor

STATIC_URL = "/static/"
STATICFILES_DIRS = [STATIC_DIR]
WHITENOISE_USE_FINDERS = True  # served from the package: there is no collectstatic step
MEDIA_ROOT = SISMICA_HOME / "media"  # has no URL: views hand out files after checking who asks

LANGUAGE_CODE = "it"
TIME_ZONE = "Europe/Rome"
USE_TZ = True
USE_THOUSAND_SEPARATOR = False  # if true, a localised field reads 0.261 as 261
FORMAT_MODULE_PATH = "sismica_web.formats"

# Accounts

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "accounts:login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]

# E-mail. Without a server, messages are printed in the worker's log.

EMAIL_HOST = os.environ.get("SISMICA_SMTP_HOST", "")
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if EMAIL_HOST else 'console'}.EmailBackend"
EMAIL_PORT = int(os.environ.get("SISMICA_SMTP_PORT") or 587)
EMAIL_HOST_USER = os.environ.get("SISMICA_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("SISMICA_SMTP_PASSWORD", "")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = not EMAIL_USE_SSL and os.environ.get("SISMICA_SMTP_STARTTLS") != "0"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = os.environ.get("SISMICA_EMAIL_FROM") or "sismica@localhost"

# Database

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATABASES: dict[str, Any] = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": SISMICA_HOME / "db.sqlite3"}}
if DATABASE_URL := os.environ.get("DATABASE_URL"):
    DATABASES["default"] = dj_database_url.parse(DATABASE_URL, conn_max_age=60, conn_health_checks=True)
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # Web and worker both write: a transaction takes the write lock at once, and waits for it.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }

# Background jobs. A job's row is the truth about it, so Celery keeps no results and acknowledges early.

REDIS_URL = os.environ.get("REDIS_URL", "")
CELERY_BROKER_URL = REDIS_URL or f"embedded+sqlite:///{SISMICA_HOME / 'broker.sqlite3'}"
CELERY_BROKER_TRANSPORT_OPTIONS = {} if REDIS_URL else {"connect_args": {"timeout": 20}}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
# The embedded broker stalls with a prefetch limit; on Redis the limit shares the work among hosts.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1 if REDIS_URL else 0
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 600_000  # kB: a long PDF leaves the process this large

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}, "waitress.queue": {"level": "ERROR"}},
}
