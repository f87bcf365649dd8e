import pytest

from tests.reporting.samples import boiler, make_report
from tests.verification.stages import Body, Case


@pytest.fixture
def report(owner, establishment):
    sources = {"Boiler": boiler("8437.6"), "Dryer": boiler("450")}
    return make_report(owner, establishment, sources=sources, subject_to_verification=True)


@pytest.fixture
def body(db):
    return Body()


@pytest.fixture
def case(owner, report, body):
    return Case(owner, report, body)
