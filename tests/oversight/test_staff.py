from datetime import date

import pytest
from django.urls import reverse

from accounts.models import AuditEvent, Organization
from oversight.staff import StaffRole, has_role, roles_of, set_roles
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
    set_roles(superuser, reader, [StaffRole.AUDITOR])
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
    sent = {"roles": ["auditor"], "email": "other@example.test", "is_superuser": "on"}
    assert client.post(address, sent).status_code == 403
    client.force_login(superuser)
    assert teammate.password not in client.get(address).text
    client.post(address, sent)
    email = teammate.email
    teammate.refresh_from_db()
    assert (roles_of(teammate), teammate.is_superuser, teammate.email) == (["reader", "auditor"], False, email)
    client.post(address, {"roles": ["reader", "auditor"]})
    client.post(address, {})
    teammate.refresh_from_db()
    assert not teammate.is_staff
    assert not teammate.has_perm("verification.add_accreditation")
    assert AuditEvent.objects.filter(action="staff.changed").count() == 2


def test_each_role_reads_and_holds_no_other(reader, auditor, editor, superuser, owner):
    people = (owner, reader, auditor, editor, superuser)
    assert [[role for role in StaffRole if has_role(person, role)] for person in people] == [
        [],
        ["reader"],
        ["reader", "auditor"],
        ["reader", "rules_editor"],
        ["reader", "auditor", "rules_editor"],
    ]


def test_a_deactivated_account_holds_no_role(auditor):
    auditor.is_active = False
    assert not has_role(auditor, StaffRole.READER)
