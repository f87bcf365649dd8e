import pytest
from django.urls import reverse

from accounts import audit
from accounts.models import AuditEvent


def reads():
    return AuditEvent.objects.filter(action="staff.read")


@pytest.mark.parametrize("name", ["change", "totals", "document", "workbook"])
def test_reading_a_version_is_recorded_with_whose_data_it_was(client, reader, version, name):
    address = reverse(f"admin:reporting_version_{name}", args=[version.pk])
    client.get(address)
    event = reads().get()
    assert (event.actor, event.organization) == (reader, version.report.organization)
    shown = {"shown": audit.subject_key(version), "report": audit.subject_key(version.report)}
    assert event.details == {"address": address, **shown}


def test_a_list_is_recorded_with_its_search(client, version):
    client.get(reverse("admin:reporting_report_changelist"), {"q": "mill"})
    assert reads().get().details["address"].endswith("?q=mill")


def test_the_ministry_sees_who_read_a_report_and_the_emitter_does_not(client, version):
    report = version.report
    client.get(reverse("admin:reporting_report_change", args=[report.pk]))
    client.get(reverse("admin:reporting_report_changelist"))
    page = client.get(reverse("admin:accounts_auditevent_changelist"), {"details__report": audit.subject_key(report)})
    assert page.context["cl"].result_count == 1
    assert not audit.trail(report).filter(action="staff.read").exists()


def test_nothing_is_recorded_where_nothing_confidential_was_shown(client):
    client.get(reverse("admin:reporting_version_change", args=[404]))
    client.get(reverse("admin:oversight_proposal_changelist"))
    assert not reads().exists()
