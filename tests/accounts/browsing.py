import re
import time

from allauth.mfa.totp.internal import auth as totp
from django.urls import reverse

from tests.factories import PASSWORD


def sign_in(client, user, password=PASSWORD, **fields):
    url = reverse("account_login")
    token = csrf_token(client.get(url))
    return client.post(url, {"login": user.email, "password": password, "csrfmiddlewaretoken": token, **fields})


def sign_up(client, email, url=None):
    fields = {"name": "Test newcomer", "email": email, "password1": PASSWORD, "password2": PASSWORD}
    return client.post(url or reverse("account_signup"), fields)


def csrf_token(response):
    return re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', response.text)[1]


def link_in(message):
    return re.search(r"http://127\.0\.0\.1:\d+(/\S+)", message.body)[1]


def reauthenticate(client):
    assert client.post(reverse("account_reauthenticate"), {"password": PASSWORD}).status_code == 302


def is_signed_in(client):
    return client.get("/").status_code == 200


def code_of(key, steps_ahead=0):
    """What an authenticator app shows."""
    return totp.format_hotp_value(totp.hotp_value(key, int(time.time()) // 30 + steps_ahead))
