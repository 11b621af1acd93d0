"""The site's address, and the web server. Production is behind a proxy that ends TLS."""

import re
from ipaddress import ip_address
from typing import Any

from sismica_web.settings import environment as env

# The address that issued documents print. If empty, the one by which the engineer reached the site.
PUBLIC_URL = env.text("SISMICA_PUBLIC_URL", needed=env.PRODUCTION).rstrip("/")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
WAITRESS: dict[str, Any] = {
    "ident": "Sismica",
    "threads": 8,
    "connection_limit": 500,  # a browser keeps up to six open
    "asyncore_use_poll": True,
    "max_request_body_size": 100 * 2**20,  # well above each form's own limit, which is explained in Italian
}

if env.PRODUCTION:
    _address = re.fullmatch(r"https://([a-z0-9.-]+)(:\d+)?", PUBLIC_URL)
    env.demand(_address, "SISMICA_PUBLIC_URL", "must be like https://sismica.example.org, in lower case, with no path")
    _others = env.text("SISMICA_ALLOWED_HOSTS").replace(",", " ").split()
    env.demand("*" not in "".join(_others), "SISMICA_ALLOWED_HOSTS", "must name each host, with no *")
    ALLOWED_HOSTS = [_address[1], *_others] if _address else []
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

    # Waitress takes the caller and the scheme from this peer's headers, and drops those headers from any other.
    try:
        WAITRESS["trusted_proxy"] = str(ip_address(env.text("SISMICA_TRUSTED_PROXY", needed=True)))
    except ValueError:
        env.demand(False, "SISMICA_TRUSTED_PROXY", "must be the one IP address from which the TLS proxy connects")
    WAITRESS["trusted_proxy_count"] = env.number("SISMICA_PROXY_COUNT", 1)
    WAITRESS["trusted_proxy_headers"] = {"x-forwarded-for", "x-forwarded-proto"}

    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
