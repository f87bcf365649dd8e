import pytest

from tests.factories import make_user
from tests.reporting.samples import file, make_report


@pytest.fixture
def reader(db):
    return make_user("Test reader", is_staff=True)


@pytest.fixture
def superuser(db):
    return make_user("Test superuser", is_staff=True, is_superuser=True)


@pytest.fixture
def client(client, reader):
    client.cookies["django_language"] = "en"
    client.force_login(reader)
    return client


@pytest.fixture
def version(owner, establishment):
    return file(owner, make_report(owner, establishment)).version
