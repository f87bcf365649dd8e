from datetime import date

import pytest
from django.urls import reverse

from accounts.models import AuditEvent, Organization
from oversight.staff import may_accredit, set_staff_access
from tests.factories import make_organization
from verification.models import Accreditation

ADD = "admin:verification_accreditation_add"


@pytest.fixture
def accreditation_form(db):
    body = make_organization("Fictional Verifiers", Organization.Kind.VERIFIER)
    dates = {"starts_on": "2020-01-01", "ends_on": "2030-01-01"}
    return {"body": body.pk, "accreditor": "Fictional Council", "number": "1", "sectors": "31-33", **dates}


def test_a_reader_cannot_accredit(client, accreditation_form):
    assert client.post(reverse(ADD), accreditation_form).status_code == 403


def test_an_accreditation_is_recorded_and_ended_with_an_audit_trail(client, superuser, reader, accreditation_form):
    set_staff_access(superuser, reader, is_staff=True, accredits=True)
    client.post(reverse(ADD), accreditation_form)
    pk = Accreditation.objects.get().pk
    ended = accreditation_form | {"ends_on": "2021-01-01"}
    client.post(reverse("admin:verification_accreditation_change", args=[pk]), ended)
    assert Accreditation.objects.get().ends_on == date(2021, 1, 1)
    actions = AuditEvent.objects.filter(actor=reader).values_list("action", flat=True)
    assert list(actions) == ["accreditation.changed", "accreditation.recorded"]
    assert client.post(reverse("admin:verification_accreditation_delete", args=[pk])).status_code == 403


def test_a_faulty_accreditation_is_refused_at_its_field(client, superuser, organization, accreditation_form):
    client.force_login(superuser)
    page = client.post(reverse(ADD), accreditation_form | {"body": organization.pk, "sectors": "paper"})
    assert set(page.context["adminform"].form.errors) == {"body", "sectors"}


def test_only_a_superuser_names_staff_and_can_change_nothing_else(client, superuser, teammate):
    address = reverse("admin:accounts_user_change", args=[teammate.pk])
    sent = {"is_staff": "on", "accredits": "on", "email": "other@example.test", "is_superuser": "on"}
    assert client.post(address, sent).status_code == 403
    client.force_login(superuser)
    assert teammate.password not in client.get(address).text
    client.post(address, sent)
    email = teammate.email
    teammate.refresh_from_db()
    assert (teammate.is_staff, may_accredit(teammate), teammate.is_superuser, teammate.email) == (
        True,
        True,
        False,
        email,
    )
    client.post(address, {"accredits": "on"})
    assert not may_accredit(teammate)
    assert AuditEvent.objects.filter(action="staff.changed").count() == 2
