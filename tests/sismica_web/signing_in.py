"""What a user does to get in, with Django's test client."""

import base64
import re
import time
from urllib.parse import urlsplit

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.core import mail
from django.test import Client

PASSWORD = "una-password-lunga"


def is_in(client):
    return client.get("/account/profilo/").status_code == 200


def give_password(client, email, password=PASSWORD):
    return client.post("/account/accedi/", {"username": email, "password": password})


def sign_in(client, email, password=PASSWORD):
    give_password(client, email, password)
    return is_in(client)


def with_password(user):
    user.set_password(PASSWORD)
    user.save()
    return user


def browser_of(user, **options):
    """A new browser, in which the user has just given their password."""
    client = Client(**options)
    give_password(client, (user if user.has_usable_password() else with_password(user)).email)
    return client


def mailed_link():
    return urlsplit(re.search(r"http\S+", mail.outbox[-1].body)[0]).path


def app_code(secret, seconds_ahead=0):
    """What an authenticator app shows, by another implementation of RFC 6238 than the product's."""
    return TOTP(base64.b32decode(secret), 6, SHA1(), 30).generate(time.time() + seconds_ahead).decode()


def activate_totp(client):
    """Gives the secret and the recovery codes, read from the pages."""
    secret = re.search(r'id="totp-secret">(\w+)<', client.get("/account/due-passaggi/attiva/").text)[1]
    page = client.post("/account/due-passaggi/attiva/", {"code": app_code(secret)}, follow=True)
    return secret, re.findall(r"<code>(\d{8})</code>", page.text)


def api_accepts(token):
    """The route exists for a good token, and the run does not."""
    url = "/api/v1/runs/00000000-0000-0000-0000-000000000001"
    return {404: True, 401: False}[Client().get(url, headers={"Authorization": f"Bearer {token}"}).status_code]
