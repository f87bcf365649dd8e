"""Pages with ten times the sources, and ten times the tenants."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.models import User
from benchmarks import tenants
from benchmarks.measures import Line, Work, best_times, peak_bytes, require
from oversight.staff import StaffRole, give_roles
from reporting.models import Report, Source

MINISTRY_PAGES = (
    "admin:index",
    "admin:reporting_report_changelist",
    "admin:accounts_auditevent_changelist",
    "register:page",
)
YEAR_PAGES = ("admin:year", "admin:year_list", "admin:year_ranking")


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int
    queries: int


def cost_of(work: Work) -> Cost:
    work()
    with CaptureQueriesContext(connection) as queries:
        work()
    count = len(queries)
    return Cost(best_times([work], 3)[0], peak_bytes(work), count)


def costs_of(user: User, pages: dict[str, str]) -> dict[str, Cost]:
    client = Client(SERVER_NAME="127.0.0.1")
    client.force_login(user)

    def visit(address: str) -> None:
        require(client.get(address).status_code == 200, f"{address} does not open.")

    return {name: cost_of(partial(visit, address)) for name, address in pages.items()}


def emitter_costs(user: User, report: Report) -> dict[str, Cost]:
    source = Source.objects.filter(report=report).earliest("pk")
    targets = {
        "establishment": report.establishment_id,
        **dict.fromkeys(("report", "report_totals", "review", "report_file"), report.pk),
        **dict.fromkeys(("source_edit", "source_derivation"), source.pk),
    }
    return costs_of(
        user, {"home": "/"} | {name: reverse(f"reporting:{name}", args=[pk]) for name, pk in targets.items()}
    )


def compared(work: str, small: dict[str, Cost], large: dict[str, Cost]) -> Line:
    times = {page: large[page].seconds / small[page].seconds for page in small}
    worst, memory = max(times, key=times.__getitem__), max(large[p].peak_bytes / small[p].peak_bytes for p in small)
    grown = [f"{p} {small[p].queries} → {large[p].queries}" for p in small if large[p].queries != small[p].queries]
    measured = (
        f"worst of {len(small)} pages: time × {times[worst]:.1f} (`{worst}`, {large[worst].seconds * 1000:,.0f} ms), "
        f"memory × {memory:.1f}; queries: {', '.join(grown) or 'the same'}"
    )
    return Line(work, measured, "at most × 12, the same queries", max(times[worst], memory) <= 12 and not grown)


def sources() -> Iterator[Line]:
    def with_sources(count: int) -> dict[str, Cost]:
        user, site = tenants.make_tenant(9_000_000 + count)
        copies = {f"Dryer {number}": tenants.sources_of(tenants.DUE_YEAR)["Gas boiler"] for number in range(count)}
        return emitter_costs(user, tenants.make_report(user, site, tenants.DUE_YEAR, copies))

    yield compared("10 to 100 sources", with_sources(10), with_sources(100))


def tenant_costs() -> dict[str, Cost]:
    staff, _ = User.objects.get_or_create(email="ministry@benchmark.example")
    give_roles(staff, [StaffRole.AUDITOR])
    user = User.objects.get(email=tenants.email_of(0))
    report = Report.objects.get(organization__memberships__user=user, year=tenants.DUE_YEAR)
    year = [tenants.DUE_YEAR - 1]
    ministry = {name: reverse(name) for name in MINISTRY_PAGES} | {
        name: reverse(name, args=year) for name in YEAR_PAGES
    }
    return emitter_costs(user, report) | costs_of(staff, ministry)
