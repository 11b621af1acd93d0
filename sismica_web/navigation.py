"""The sections in the page header."""

from typing import Any

from django.http import HttpRequest

SECTIONS = (
    ("Edifici", "/"),
    ("Pericolosità del sito", "/sito/"),
    ("Capacità dichiarate", "/capacita-dichiarate/"),
)
ACCOUNT_PAGES = "/account/"


def navigation(request: HttpRequest) -> dict[str, Any]:
    """Context processor. The current section is the one with the longest address that starts the request's."""
    prefixes = [ACCOUNT_PAGES, *(url for _, url in SECTIONS)]
    current = max((url for url in prefixes if request.path.startswith(url)), key=len, default=None)
    return {"main_sections": [{"label": label, "url": url, "current": url == current} for label, url in SECTIONS]}
