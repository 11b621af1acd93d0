"""A caller of a real server over HTTP, as the TLS proxy would pass them on. Far lighter than a browser."""

import json
import secrets
from dataclasses import dataclass
from html.parser import HTMLParser
from http.client import HTTPConnection, HTTPMessage
from urllib.parse import urlencode, urlsplit

HOST = "sismica.example.org"


def production(database_url, redis_url, mail_port):
    """The variables of an installation whose proxy is the test itself."""
    return {
        "SISMICA_PRODUCTION": "1",
        "SISMICA_PUBLIC_URL": f"https://{HOST}",
        "SISMICA_SECRET_KEY": secrets.token_hex(32),
        "SISMICA_TRUSTED_PROXY": "127.0.0.1",
        "SISMICA_SMTP_HOST": "127.0.0.1",
        "SISMICA_SMTP_PORT": str(mail_port),
        "SISMICA_EMAIL_FROM": "sismica@example.org",
        "DATABASE_URL": database_url,
        "REDIS_URL": redis_url,
    }


@dataclass
class Answer:
    status: int
    headers: HTTPMessage
    content: bytes

    def json(self):
        return json.loads(self.content)

    def elements(self, tag):
        """The attributes of each."""
        return elements(self.content.decode(), tag)


def elements(html, tag):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda name, attributes: found.append(dict(attributes)) if name == tag else None
    parser.feed(html)
    return found


@dataclass
class Visitor:
    """`session` and `token` come from tests/seeding.py."""

    url: str
    session: str = ""
    token: str = ""
    address: str = "192.0.2.1"

    def request(self, method, path, body=None, headers=None):
        csrf = "x" * 32
        usual = {
            "Host": HOST if self.address else urlsplit(self.url).netloc,
            "Origin": f"https://{HOST}" if self.address else self.url,
            "Cookie": f"sessionid={self.session}; csrftoken={csrf}",
            "X-CSRFToken": csrf,
        }
        if self.address:
            usual |= {"X-Forwarded-For": self.address, "X-Forwarded-Proto": "https"}
        if self.token:
            usual["Authorization"] = f"Bearer {self.token}"
        connection = HTTPConnection(urlsplit(self.url).netloc, timeout=300)
        try:
            connection.request(method, path, body, usual | (headers or {}))
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.request("GET", path, headers=headers)

    def post(self, path, form=None):
        return self.request("POST", path, urlencode(form or {}), {"Content-Type": "application/x-www-form-urlencoded"})

    def post_json(self, path, body):
        return self.request("POST", path, json.dumps(body), {"Content-Type": "application/json"})
