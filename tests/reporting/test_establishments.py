from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts import access, audit
from accounts.errors import Refused
from accounts.models import Organization, Role
from protocols.templatetags.figures import number
from reporting.grants import members
from reporting.models import Establishment, Facility, Report, Unit
from reporting.services import establishments as services
from reporting.services.drafts import remove_source
from tests.factories import make_establishment, make_member, make_organization
from tests.reporting.samples import file

TYPED = {
    "name": "Usine fictive",
    "ministry_number": " x 123-4567",
    "neq": "11 0000 0000",
    "naics": "322 121",
    "npri_number": "",
    "address": "1, rue Fictive",
    "municipality": "Saint-Exemple",
    "postal_code": "g1a1a1",
    "region": "04",
    "latitude": "46,343 212 789",
    "longitude": "−72.54°",
}


@pytest.fixture
def unit(establishment):
    return Unit.objects.create(facility=establishment.facilities.create(name="Steam plant"), name="Boiler 1")


def create(client, organization, **changes):
    return client.post(reverse("reporting:establishment_add", args=[organization.pk]), TYPED | changes)


def open_report(establishment, year=2014, organization=None):
    operator = organization or establishment.organization
    report = Report.objects.create(establishment=establishment, organization=operator, year=year)
    access.refresh(members(operator))
    return report


@pytest.mark.parametrize("language", ["fr", "en"])
def test_codes_and_coordinates_are_read_as_people_copy_them(client, organization, owner, teammate, language):
    client.force_login(owner)
    client.cookies["django_language"] = language
    response = create(client, organization)
    made = Establishment.objects.get()
    assert response.url == reverse("reporting:establishment", args=[made.pk])
    assert (made.ministry_number, made.neq, made.naics) == ("X1234567", "1100000000", "322121")
    assert (made.postal_code, made.latitude, made.longitude) == ("G1A 1A1", Decimal("46.343213"), Decimal("-72.54"))
    assert access.may(teammate, "prepare_establishment", made)
    assert audit.trail(made).get().actor == owner


def test_the_neq_comes_from_the_organization(client, organization, owner):
    client.force_login(owner)
    assert 'value="1100000000"' in client.get(reverse("reporting:establishment_add", args=[organization.pk])).text


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("name", ""),
        ("ministry_number", "123"),
        ("neq", "11000000001"),
        ("naics", "pulp"),
        ("npri_number", "12a"),
        ("postal_code", "12345"),
        ("region", "99"),
        ("latitude", "NaN"),
        ("latitude", "4e1"),
        ("latitude", ""),
        ("longitude", "72,54"),
        ("longitude", ""),
    ],
)
def test_bad_input_is_named_at_its_field_and_what_was_typed_stays(client, organization, owner, field, typed):
    client.force_login(owner)
    response = create(client, organization, **{field: typed})
    assert list(response.context["form"].errors) == [field]
    assert response.context["form"][field].value() == typed
    assert 'value="Saint-Exemple"' in response.text
    assert not Establishment.objects.exists()


def test_a_ministry_number_serves_once_and_its_holder_is_not_named(client, establishment, outsider):
    client.force_login(outsider)
    response = create(client, outsider.memberships.get().organization, ministry_number=establishment.ministry_number)
    assert list(response.context["form"].errors) == ["ministry_number"]
    assert establishment.name not in response.text


def test_saving_the_form_as_it_is_shown_changes_nothing(client, organization, owner):
    client.force_login(owner)
    create(client, organization, latitude="50", longitude="-70")
    made = Establishment.objects.get()
    url = reverse("reporting:establishment_edit", args=[made.pk])
    shown = {field.name: field.value() for field in client.get(url).context["form"]}
    assert (shown["latitude"], shown["longitude"]) == ("50", "-70")
    assert client.post(url, shown).status_code == 302
    assert audit.trail(made).count() == 1
    client.post(url, shown | {"name": "Renamed"})
    assert audit.trail(made).first().details == {"changes": {"name": ["Usine fictive", "Renamed"]}}


def test_only_an_emitters_administrator_creates_an_establishment(organization, teammate, outsider):
    for user in (teammate, outsider):
        with pytest.raises(PermissionDenied):
            services.create_establishment(user, organization, name="Plant")
    body = make_organization("Fictional body", Organization.Kind.VERIFIER)
    with pytest.raises(Refused, match="émetteur"):
        services.create_establishment(make_member(body, is_administrator=True), body, name="Plant")


def test_the_service_validates_and_never_changes_the_operator(establishment, owner, outsider):
    with pytest.raises(Refused, match="SCIAN"):
        services.change_establishment(owner, establishment, naics="12")
    with pytest.raises(TypeError):
        services.change_establishment(owner, establishment, organization=outsider.memberships.get().organization)


def test_a_viewer_reads_and_changes_nothing(client, organization, establishment, unit):
    viewer = make_member(organization, Role.VIEWER)
    client.force_login(viewer)
    page = client.get(reverse("reporting:establishment", args=[establishment.pk])).text
    assert "Boiler 1" in page
    assert "/edit/" not in page
    for name, pk in [
        ("establishment_edit", establishment.pk),
        ("unit_add", unit.facility_id),
        ("unit_remove", unit.pk),
    ]:
        assert client.post(reverse(f"reporting:{name}", args=[pk]), {"name": "New"}).status_code == 403
    with pytest.raises(PermissionDenied):
        services.remove_part(viewer, unit)
    with pytest.raises(PermissionDenied):
        services.save_part(viewer, unit, name="New")


def test_a_preparer_adds_edits_and_removes_parts(client, establishment, teammate):
    client.force_login(teammate)

    def post(name, pk, /, **fields):
        assert client.post(reverse(f"reporting:{name}", args=[pk]), fields).status_code == 302

    post("contact_add", establishment.pk, function="other", name="Third", email="third@example.test", phone="1")
    post("contact_remove", establishment.contacts.get(name="Third").pk)
    post("facility_add", establishment.pk, name="Mill")
    post("unit_add", Facility.objects.get().pk, name="Kiln")
    post("unit_edit", Unit.objects.get().pk, name="Kiln 2")
    assert Unit.objects.get().name == "Kiln 2"
    post("facility_remove", Facility.objects.get().pk)
    assert not Unit.objects.exists()
    events = list(audit.trail(establishment).reverse())
    assert [event.action for event in events] == [
        "contact.added",
        "contact.removed",
        "facility.added",
        "unit.added",
        "unit.changed",
        "facility.removed",
    ]
    assert events[2].details["changes"] == {"name": ["", "Mill"]}


def test_a_name_serves_once_within_its_parent(client, establishment, owner, unit):
    client.force_login(owner)
    response = client.post(reverse("reporting:unit_add", args=[unit.facility_id]), {"name": unit.name})
    assert list(response.context["form"].errors) == ["name"]
    with pytest.raises(Refused):
        services.add_facility(owner, establishment, name="Steam plant")
    assert services.add_unit(owner, services.add_facility(owner, establishment, name="Mill"), name=unit.name).pk


def test_what_a_source_uses_cannot_be_removed(client, establishment, owner, unit):
    open_report(establishment).sources.create(name="Natural gas", unit=unit, content={})
    for part in (unit, unit.facility):
        with pytest.raises(Refused, match=r"Natural gas.*2014"):
            services.remove_part(owner, part)
    client.force_login(owner)
    assert "Natural gas" in client.post(reverse("reporting:unit_remove", args=[unit.pk])).text
    assert Unit.objects.exists()


def test_a_previous_operators_source_is_not_named(establishment, owner, unit):
    report = open_report(establishment, organization=make_organization("Previous operator"))
    report.sources.create(name="Secret source", unit=unit, content={})
    assert "exploitant" in services.reason_to_keep(owner, unit)
    assert "Secret" not in services.reason_to_keep(owner, unit)


def test_members_are_the_current_ones(organization, owner, teammate, outsider):
    teammate.memberships.update(ended_on="2020-01-01")
    elsewhere = outsider.memberships.get().organization
    teammate.memberships.create(organization=elsewhere, role=Role.VIEWER, started_on="2020-01-02")
    assert list(members(organization)) == [owner]


def test_the_home_page_lists_only_the_establishments_in_scope(client, organization, establishment):
    make_establishment(organization, "Other plant")
    member = make_member(organization, all_establishments=False)
    establishment.assigned_memberships.add(member.memberships.get())
    access.refresh([member])
    client.force_login(member)
    page = client.get("/").text
    assert establishment.name in page
    assert "Other plant" not in page


def test_pages_list_the_latest_reports_and_none_of_a_previous_operator(client, establishment, owner):
    reports = [open_report(establishment, year) for year in (2013, 2014, 2015, 2016)]
    reports.append(open_report(establishment, 2017, make_organization("Previous operator")))
    client.force_login(owner)

    def years_on(url):
        page = client.get(url).text
        return [report.year for report in reports if f'"{reverse("reporting:report", args=[report.pk])}"' in page]

    assert years_on("/") == [2014, 2015, 2016]
    assert years_on(reverse("reporting:establishment", args=[establishment.pk])) == [2013, 2014, 2015, 2016]


def test_pages_cost_a_fixed_number_of_queries(client, organization, establishment, owner):
    client.force_login(owner)

    def queries_after_growing(year):
        open_report(establishment, year)
        open_report(make_establishment(organization), year)
        establishment.facilities.create(name=f"Mill {year}").units.create(name="Kiln")
        with CaptureQueriesContext(connection) as queries:
            client.get("/")
            client.get(reverse("reporting:establishment", args=[establishment.pk]))
        return len(queries)

    queries_after_growing(2012)  # the first pages also fill Django's cache of content types
    assert queries_after_growing(2013) == queries_after_growing(2014)


def test_the_total_listed_is_the_one_filed(client, establishment, owner, report):
    total = file(owner, report).version.result["totals"]["co2e"]
    remove_source(owner, report.sources.first(), None)
    client.force_login(owner)
    page = client.get(reverse("reporting:establishment", args=[establishment.pk])).text
    assert f'<td class="number">{number(total)}</td>' in page


def test_each_programme_has_its_own_form_of_ministry_number(owner, organization):
    site = {"name": "Mill", "ministry_number": "BC12345678901", "naics": "322121", "address": "-", "municipality": "-"}
    with pytest.raises(Refused, match="8 chiffres"):
        services.create_establishment(owner, organization, region="04", neq="1100000000", **site)
    made = services.create_establishment(owner, organization, programme="wci", settings={"province": "BC"}, **site)
    assert made.ministry_number == "BC12345678901"
