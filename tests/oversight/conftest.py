import pytest

from oversight.staff import StaffRole, give_roles
from tests.factories import make_user
from tests.reporting.samples import file, make_report


@pytest.fixture
def reader(db):
    return make_user("Test reader", is_staff=True)


def make_staff(name, *roles):
    person = make_user(name)
    give_roles(person, roles)
    return person


@pytest.fixture
def auditor(db):
    return make_staff("Test auditor", StaffRole.AUDITOR)


@pytest.fixture
def editor(db):
    return make_staff("Test editor", StaffRole.RULES_EDITOR)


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
