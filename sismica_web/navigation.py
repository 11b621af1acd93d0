"""The sections in the page header."""

from typing import Any

from django.http import HttpRequest

SECTIONS = (
    ("Edifici", "/"),
    ("Pericolosità del sito", "/sito/"),
    ("Valutazioni senza modello", "/senza-modello/"),
)
# Pages that belong to a section though their address does not start with its own.
SECTION_OF = {"/capacita-dichiarate/": "/senza-modello/"}
ACCOUNT_PAGES = "/account/"


def navigation(request: HttpRequest) -> dict[str, Any]:
    """Context processor. The current section is the one with the longest address that starts the request's."""
    prefixes = [ACCOUNT_PAGES, *(url for _, url in SECTIONS)]
    path = next((section for start, section in SECTION_OF.items() if request.path.startswith(start)), request.path)
    current = max((url for url in prefixes if path.startswith(url)), key=len, default=None)
    return {"main_sections": [{"label": label, "url": url, "current": url == current} for label, url in SECTIONS]}
