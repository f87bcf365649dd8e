"""One tenant with someone in every role. It is built once for a module, and each test's changes are rolled back."""

from copy import deepcopy
from datetime import date
from functools import cache
from io import BytesIO
from types import SimpleNamespace

import pydyf
import pytest
from django.test import Client

from accounts import access
from accounts.models import Role
from accounts.services.organizations import end_membership
from benchmarks.deadline import sign_in
from oversight.staff import StaffRole, give_roles
from reporting.services import drafts, entries, operators
from tests.accounts.browsing import reauthenticate
from tests.factories import make_establishment, make_member, make_organization, make_user
from tests.reporting.samples import BOILER, STEAM, make_report
from tests.routes import FOREIGN, MARKER, Tenant, stage_of
from tests.routes.reports import report
from tests.routes.verification import case
from tests.routes.watching import tried, undone
from tests.verification.stages import STAGES, Body, Case
from verification.services import engagements

ORDER = ["unappointed", *STAGES]


class Cast(Tenant):
    def __init__(self):
        self.organization = make_organization(f"{MARKER} Mills")
        self.owner = make_member(self.organization, name=f"{MARKER} owner", is_administrator=True)
        self.made, self.people = {}, {"anonymous": None, "owner": self.owner}
        self.take_over_an_establishment()
        self.add_members()
        self.add_neighbour()
        self.add_verifiers()
        self.add_staff()
        self.sessions = {role: user and sign_in(user) for role, user in self.people.items()}

    def take_over_an_establishment(self):
        seller = make_organization("A fictional seller")
        self.people["former_operator"] = former = make_member(seller, is_administrator=True)
        sold = make_establishment(seller)
        self.former_report = make_report(former, sold, 2014, {f"{FOREIGN} furnace": BOILER})
        change = operators.propose_change(former, sold, self.owner.email, date(2015, 1, 1))
        self.establishment = operators.accept_change(self.owner, change, self.organization)
        self.establishment.name = f"{MARKER} plant"
        self.establishment.save()
        for function in ("representative", "responsible"):
            details = {"name": f"{MARKER} contact", "email": "contact@example.test", "phone": "418 555-0100"}
            self.establishment.contacts.create(function=function, **details)

    def add_members(self):
        organization = self.organization
        self.other_establishment = make_establishment(organization, "Another fictional plant")
        self.people |= {role.value: make_member(organization, role) for role in Role}
        self.people["administrator"] = make_member(organization, Role.VIEWER, is_administrator=True)
        self.people["limited_member"] = limited = make_member(organization, all_establishments=False)
        limited.memberships.get().establishments.set([self.other_establishment])
        access.refresh([limited])
        self.people["former_member"] = former = make_member(organization, is_administrator=True)
        end_membership(self.owner, former.memberships.get())

    def add_neighbour(self):
        organization = make_organization(f"{FOREIGN} Works")
        self.people["another_emitter"] = owner = make_member(organization, name=FOREIGN, is_administrator=True)
        establishment = make_establishment(organization, f"{FOREIGN} plant")
        own = make_report(owner, establishment, sources={})
        self.neighbour = SimpleNamespace(
            organization=organization,
            owner=owner,
            establishment=establishment,
            unit=establishment.facilities.create(name=FOREIGN).units.create(name=FOREIGN),
            source=drafts.save_source(owner, own, name=FOREIGN, content=BOILER),
            entry=entries.save_entry(owner, own, "benchmark_units", STEAM),
        )

    def add_verifiers(self):
        self.former_case = former = Case(self.owner, report(self), Body("Former Fictional Verifiers")).reach("sent")
        engagements.withdraw(self.owner, former.engagement, "A reason")
        body = case(self).body
        self.people |= {seat: getattr(body, seat) for seat in ("representative", "chief", "verifier", "reviewer")}
        self.people |= {
            "colleague": body.spare,
            "conflicted_member": make_member(body.organization, Role.PREPARER),
            "former_chief": former.body.chief,
            "former_representative": former.body.representative,
        }

    def add_staff(self):
        for name, role in zip(("ministry_reader", "auditor", "rules_editor"), StaffRole, strict=True):
            self.people[name] = make_user()
            give_roles(self.people[name], [role])
        self.people["superuser"] = make_user(is_staff=True, is_superuser=True)

    def reach(self, stage):
        if ORDER.index(stage) >= ORDER.index("named"):
            conflicted = self.people["conflicted_member"]
            case(self).reach("accepted").name(verifiers=[conflicted])
            case(self).fact(conflicted)
        if stage in STAGES:
            case(self).reach(stage)

    def browser_of(self, role):
        client = browser()
        client.cookies.clear()
        client.cookies.load(self.sessions[role] or {})
        return client

    def reauthenticate(self, role):
        reauthenticate(self.browser_of(role))

    def send(self, role, method, url, data=None):
        """The request is undone: see `tried`."""
        return tried(getattr(self.browser_of(role), method.lower()), url, *([] if data is None else [data]))


@cache
def browser():
    """Each new client loads the middleware again."""
    return Client()


@cache
def blank_pdf():
    pdf, content = pydyf.PDF(), BytesIO()
    pdf.add_page(
        pydyf.Dictionary({"Type": "/Page", "Parent": pdf.pages.reference, "MediaBox": pydyf.Array([0, 0, 9, 9])})
    )
    pdf.write(content)
    return content.getvalue()


def each_at_its_stage(argument, lines, name, staged=lambda line: line):
    """Parametrizes a test with the lines of a table. Lines of one stage share their scene."""
    ordered = sorted(lines, key=lambda line: ORDER.index(stage_of(staged(line))))
    cases = [pytest.param(stage_of(staged(line)), line, id=name(line)) for line in ordered]
    return pytest.mark.parametrize(("scene", argument), cases, indirect=["scene"], scope="module")


@pytest.fixture(scope="module")
def cast(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), undone():
        yield Cast()


@pytest.fixture(scope="module")
def scene(request, cast):
    """The cast, once the report's verification has reached a stage."""
    with undone():
        staged = deepcopy(cast)
        staged.reach(getattr(request, "param", "sent"))
        yield staged


@pytest.fixture
def tenant(scene, db):
    return deepcopy(scene)


@pytest.fixture
def blank_pdfs(monkeypatch):
    """Drawing takes a second each time, and has its own tests."""
    monkeypatch.setattr("weasyprint.HTML", lambda **page: SimpleNamespace(write_pdf=lambda **options: blank_pdf()))
