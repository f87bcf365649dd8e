import pytest
from django.core.cache import cache
from django.db import transaction


@pytest.fixture(autouse=True)
def fresh_rate_limits(db):
    cache.clear()


@pytest.fixture
def outbox(mailoutbox, monkeypatch):
    """The mail sent, without waiting for a commit that a test never makes."""
    monkeypatch.setattr(transaction, "on_commit", lambda send, **options: send())
    return mailoutbox
