"""All that is known between an emitter and those who would verify it: declared, or recorded in Déclara."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q, QuerySet
from django.utils import timezone

from accounts.models import Membership, Organization, User
from reporting.models import Report
from verification import independence
from verification.independence import Capacity, Circumstance, Conflict, FactKind, Origin, Period, Seat
from verification.models import Assignment, Engagement, Fact, Subcontractor
from verification.models.engagements import EngagementStatus
from verification.models.facts import PERSON, Party


@dataclass(frozen=True)
class Standing:
    """Where one person, natural or legal, stands in one seat."""

    party: Party
    person: User | Organization | Subcontractor
    seat: Seat | Capacity
    facts: list[Fact]  # withdrawn ones included
    conflicts: list[Conflict]
    near_misses: list[Circumstance]
    # Verifications that bar a return if someone else verified the previous year, which Déclara does not know.
    doubtful_returns: list[Circumstance]
    in_a_row: int  # this report included; 0 where rotation does not apply

    @property
    def is_overdue(self) -> bool:
        return self.in_a_row > independence.MOST_IN_A_ROW


def facts_about(report: Report) -> QuerySet[Fact]:
    """Rotation follows the establishment, even to another operator."""
    return Fact.objects.filter(Q(emitter=report.organization_id) | Q(establishment=report.establishment_id))


class Past:
    def __init__(
        self, report: Report, period: Period, people: Collection[int] = (), engagement: Engagement | None = None
    ) -> None:
        self.report, self.period = report, period
        self.facts: dict[Party, list[Fact]] = defaultdict(list)
        self.circumstances: dict[Party, list[Circumstance]] = defaultdict(list)
        self.verified: dict[Party, list[Circumstance]] = defaultdict(list)  # of this establishment
        self.years_done: set[int] = set()  # by anyone
        others = Engagement.objects.exclude(pk=engagement.pk) if engagement else Engagement.objects.all()
        self._read_facts()
        self._read_emitter(people, others)
        self._read_establishment(people, others)

    def standing(self, party: Party, person: User | Organization | Subcontractor, seat: Seat | Capacity) -> Standing:
        circumstances, year = self.circumstances[party], self.report.year
        conflicts = independence.conflicts(circumstances, seat, self.period)
        near_misses = independence.near_misses(circumstances, seat, self.period)
        if seat in (Seat.REVIEWER, Capacity.SUBCONTRACTOR):
            return Standing(party, person, seat, self.facts[party], conflicts, near_misses, [], 0)
        returns = independence.early_returns(self.verified[party], year)
        if year - 1 in self.years_done:
            conflicts += [Conflict(independence.RETURNED, each) for each in returns]
            returns = []
        in_a_row = independence.reports_in_a_row(self.verified[party], year)
        return Standing(party, person, seat, self.facts[party], conflicts, near_misses, returns, in_a_row)

    def of_body(self, body: Organization) -> Standing:
        return self.standing((Capacity.BODY, body.pk), body, Capacity.BODY)

    def _read_facts(self) -> None:
        for fact in facts_about(self.report).select_related("withdrawal"):
            self.facts[fact.party].append(fact)
            if fact.is_withdrawn:
                continue
            if fact.emitter_id == self.report.organization_id:
                self.circumstances[fact.party].append(fact.circumstance)
            if fact.establishment_id == self.report.establishment_id:
                self.verified[fact.party].append(fact.circumstance)
                self.years_done.update(fact.circumstance.years)

    def _read_emitter(self, people: Collection[int], others: QuerySet[Engagement]) -> None:
        """What nobody needs to declare: memberships of the emitter, and work on its other verifications."""
        emitter = self.report.organization_id
        for member in Membership.objects.filter(organization=emitter, user__in=people).order_by("pk"):
            self.circumstances[PERSON, member.user_id].append(
                Circumstance(FactKind.EMPLOYMENT, member.started_on, member.ended_on, origin=Origin.MEMBERSHIP)
            )
        worked = Q(took_part=True) | Q(removed_at=None, engagement__version__isnull=False)
        seats = Assignment.objects.filter(
            worked, engagement__in=others.filter(report__organization=emitter), person__in=people
        )
        for seat in seats.select_related("engagement"):
            kind = FactKind.INTERNAL_REVIEW if seat.seat == Seat.REVIEWER else FactKind.VERIFICATION
            self.circumstances[PERSON, seat.person_id].append(
                _recorded(kind, seat.named_at, seat.removed_at or seat.engagement.ended_at)
            )

    def _read_establishment(self, people: Collection[int], others: QuerySet[Engagement]) -> None:
        """A report counts as verified once the body accepts it, unless that engagement ends with no report."""
        counted = others.filter(
            report__establishment=self.report.establishment_id,
            status__in=[EngagementStatus.ACCEPTED, EngagementStatus.ISSUED],
        )
        work = {}
        for each in counted.select_related("report").defer("report__result"):
            work[each.pk] = _recorded(FactKind.VERIFICATION, each.appointed_at, each.ended_at, each.report.year)
            self.verified[Capacity.BODY, each.body_id].append(work[each.pk])
            if each.status == EngagementStatus.ISSUED:
                self.years_done.add(each.report.year)
        seats = Assignment.objects.filter(
            Q(took_part=True) | Q(removed_at=None), engagement__in=work, person__in=people
        )
        for person, engagement in (
            seats.exclude(seat=Seat.REVIEWER).values_list("person", "engagement").order_by("engagement").distinct()
        ):
            self.verified[PERSON, person].append(work[engagement])


def _recorded(kind: str, start: datetime, end: datetime | None, year: int | None = None) -> Circumstance:
    ended_on = timezone.localdate(end) if end else None
    return Circumstance(kind, timezone.localdate(start), ended_on, "", Origin.ENGAGEMENT, year, year)
