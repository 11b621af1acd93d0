"""E-mail. Without a server, messages are printed in the worker's log."""

from sismica_web.settings import environment as env

EMAIL_HOST = env.text("SISMICA_SMTP_HOST", needed=env.PRODUCTION)
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if EMAIL_HOST else 'console'}.EmailBackend"
EMAIL_PORT = env.number("SISMICA_SMTP_PORT", 587)
EMAIL_HOST_USER = env.text("SISMICA_SMTP_USER")
EMAIL_HOST_PASSWORD = env.text("SISMICA_SMTP_PASSWORD")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = not EMAIL_USE_SSL and env.flag("SISMICA_SMTP_STARTTLS", default=True)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.text("SISMICA_EMAIL_FROM", needed=env.PRODUCTION) or "sismica@localhost"

env.demand("@" in DEFAULT_FROM_EMAIL, "SISMICA_EMAIL_FROM", "must be an e-mail address")
if env.PRODUCTION and EMAIL_HOST_PASSWORD:
    env.demand(EMAIL_USE_SSL or EMAIL_USE_TLS, "SISMICA_SMTP_STARTTLS", "must be on, or the password travels in clear")
