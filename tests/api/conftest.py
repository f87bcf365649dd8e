import pytest

from tests.api.calling import program_of
from tests.reporting.samples import make_report


@pytest.fixture
def program(owner):
    return program_of(owner)


@pytest.fixture
def report(owner, establishment):
    return make_report(owner, establishment)
