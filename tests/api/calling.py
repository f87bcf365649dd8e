import json
import re

from django.test import Client

from api import services
from api.v1 import OPERATIONS

BY_NAME = {operation.name: operation for operation in OPERATIONS}


class Program:
    """Calls operations by name, in English: `program("get_report", report)`."""

    def __init__(self, secret, token=None):
        self.secret, self.token = secret, token
        headers = {"Accept-Language": "en"} | ({"Authorization": f"Bearer {secret}"} if secret else {})
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def __call__(self, name, *place, body=None, query=None, method=None, **options):
        operation = BY_NAME[name]
        url = address(operation, place)
        if operation.is_multipart and not method:
            return self.client.post(url, body, query_params=query, **options)
        content = body if isinstance(body, str | bytes) else "" if body is None else json.dumps(body, default=str)
        options.setdefault("content_type", "application/json")
        return self.client.generic(method or operation.method, url, content, query_params=query, **options)

    def json(self, name, *place, **options):
        response = self(name, *place, **options)
        assert response.status_code == BY_NAME[name].status, response.content
        return response.json()


def address(operation, place):
    parts = iter(place)
    return "/api/v1/" + re.sub(r"<[^>]+>", lambda _: str(getattr(part := next(parts), "pk", part)), operation.path)


def program_of(user, scopes=None, establishments=None, organization=None):
    """By default, with every scope that the user's role allows."""
    memberships = services.memberships_of(user)
    membership = memberships.get(organization=organization) if organization else memberships.get()
    scopes = services.scopes_open_to(membership) if scopes is None else scopes
    token, secret = services.create_token(user, membership.organization, "Test program", scopes, 30, establishments)
    return Program(secret, token)


def errors_of(response, status=400):
    assert response.status_code == status, response.content
    return {each["field"]: each["message"] for each in response.json()["errors"]}
