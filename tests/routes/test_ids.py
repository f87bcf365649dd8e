"""Another tenant's id, in the body or the query of the rightful user's own request."""

import re

from django.conf import settings

from tests.routes import FOREIGN, known_routes
from tests.routes.cast import each_at_its_stage
from tests.routes.ids import NAMED, NO_SUCH_ID, NOT_IDS
from tests.routes.reports import seen, source
from tests.routes.sections import entry, units
from tests.routes.watching import address, given, shows

ROUTES = {route.name: route for route in known_routes()}
READ = re.compile(r'request\.(?:GET|POST)(?:\.get\(|\.getlist\(|\[)"(\w+)"')


@each_at_its_stage("named", NAMED, lambda named: f"{named.route} {named.name}", lambda named: ROUTES[named.route])
def test_another_tenants_id_is_treated_as_one_that_does_not_exist(tenant, named):
    route = ROUTES[named.route]
    role, url = min(route.expected.change), address(route.name, route.target(tenant))
    own, foreign = (made(tenant).pk for made in named.objects)
    post = given(route.post, tenant) | named.along
    if route.reauthenticates:
        tenant.reauthenticate(role)

    def send(pk):
        sent = {named.name: named.value.format(pk)}
        return tenant.send(role, "GET", url, sent) if named.in_query else tenant.send(role, "POST", url, post | sent)

    for response in (send(foreign), send(NO_SUCH_ID)):
        assert (response.status_code, response.written) == (200, [])
        assert role == "another_emitter" or not shows(response, FOREIGN)
        assert named.in_query or response.context["form"].has_error(named.name, "invalid_choice")
    assert shows(send(own), f'value="{own}" selected') if named.in_query else send(own).written


def test_a_share_of_another_tenants_source_or_row_is_ignored(tenant):
    url, theirs = address("reporting:section_shares", units(tenant)), tenant.neighbour
    own = {f"share-{entry(tenant).pk}-{source(tenant).pk}": "100"}
    foreign = {
        f"share-{theirs.entry.pk}-{theirs.source.pk}": "40",
        f"share-{entry(tenant).pk}-{theirs.source.pk}": "40",
    }
    before = theirs.entry.content

    assert tenant.browser_of("preparer").post(url, seen(tenant) | own | foreign).status_code == 302

    for each in (theirs.entry, entry(tenant)):
        each.refresh_from_db()
    assert theirs.entry.content == before
    assert source(tenant).name in str(entry(tenant).content)
    assert FOREIGN not in str(entry(tenant).content)


def test_every_key_that_a_view_reads_without_a_form_is_known():
    """The ministry's pages are left out: staff may read every tenant."""
    files = [
        path
        for app in ("accounts", "api", "reporting", "verification")
        for path in (settings.BASE_DIR / app).rglob("*.py")
    ]
    read = {key for path in files for key in READ.findall(path.read_text(encoding="utf-8"))}
    assert "page" in read
    assert read - NOT_IDS - {named.name for named in NAMED} == set(), "List it in tests/routes/ids.py"
