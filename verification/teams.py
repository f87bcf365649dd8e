"""Who sits in an engagement, what is known of each, and the conflicts that follow."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import Membership, Role, User
from verification.independence import Circumstance, Conflict, FactKind, Origin, Seat, conflicts, window_start
from verification.models import Assignment, Engagement, Fact


@dataclass(frozen=True)
class Member:
    person: User
    seat: Seat
    is_seated: bool  # False for someone who did some of the work and then left the team
    is_eligible: bool
    declared_at: datetime | None
    facts: list[Fact]  # withdrawn ones included
    conflicts: list[Conflict]


@dataclass(frozen=True)
class Team:
    members: list[Member]
    window_start: date

    @property
    def seated(self) -> list[Member]:
        return [member for member in self.members if member.is_seated]

    @property
    def conflicted(self) -> list[Member]:
        return [member for member in self.members if member.conflicts]

    @property
    def undeclared(self) -> list[Member]:
        return [member for member in self.seated if member.declared_at is None]

    @property
    def departed(self) -> list[Member]:
        return [member for member in self.seated if not member.is_eligible]

    def holder(self, seat: Seat) -> User | None:
        return next((member.person for member in self.seated if member.seat == seat), None)

    def member(self, person: User) -> Member | None:
        return next((member for member in self.seated if member.person == person), None)

    def admits(self, person: User) -> bool:
        """One conflict shuts out the whole team; a missing declaration, only the person who owes it."""
        member = self.member(person)
        return bool(member and member.is_eligible and member.declared_at and not self.conflicted)

    def obstacles(self) -> list[str]:
        """Why this team cannot conclude or sign today; empty if it can."""
        reasons = [] if self.seated else [_("The team has not been named.")]
        reasons += [
            _("%(person)s has a conflict of interest under %(citation)s.")
            % {"person": member.person, "citation": cited}
            for member in self.conflicted
            for cited in dict.fromkeys(conflict.citation for conflict in member.conflicts)
        ]
        reasons += [
            _("%(person)s has not declared their interests.") % {"person": member.person} for member in self.undeclared
        ]
        return reasons + [
            _("%(person)s can no longer act for the body: change the team.") % {"person": member.person}
            for member in self.departed
        ]


def eligible_people(body_id: int) -> QuerySet[User]:
    """Those whom a body may name: its current members, less its viewers."""
    current = Membership.objects.filter(organization=body_id, ended_on=None).exclude(role=Role.VIEWER)
    return User.objects.filter(is_active=True, memberships__in=current).order_by("name", "pk")


def accountable() -> QuerySet[Assignment]:
    """The seats that answer to s. 6.10. A new review replaces a reviewer's work; nothing replaces a verifier's."""
    return Assignment.objects.filter(Q(removed_at=None) | Q(took_part=True) & ~Q(seat=Seat.REVIEWER))


def team_of(engagement: Engagement) -> Team:
    """As it stands today, which is the day of signing for whoever signs now."""
    report, today = engagement.report, timezone.localdate()
    latest = {each.person_id: each for each in accountable().filter(engagement=engagement).select_related("person")}
    eligible = set(eligible_people(engagement.body_id).values_list("pk", flat=True))
    declared = dict(engagement.declarations.values_list("person", "declared_at"))
    facts = defaultdict(list)
    for fact in Fact.objects.filter(emitter=report.organization_id, person__in=latest).select_related("withdrawal"):
        facts[fact.person_id].append(fact)
    known = known_circumstances(engagement, latest)
    members = []
    for pk, assignment in latest.items():
        circumstances = [fact.circumstance for fact in facts[pk] if not fact.is_withdrawn] + known[pk]
        members.append(
            Member(
                person=assignment.person,
                seat=Seat(assignment.seat),
                is_seated=assignment.removed_at is None,
                is_eligible=pk in eligible,
                declared_at=declared.get(pk),
                facts=facts[pk],
                conflicts=conflicts(circumstances, assignment.seat, report.year, today),
            )
        )
    members.sort(key=lambda member: (not member.is_seated, Seat.values.index(member.seat)))
    return Team(members, window_start(report.year))


def known_circumstances(engagement: Engagement, people: Collection[int]) -> dict[int, list[Circumstance]]:
    """What nobody needs to declare: memberships of the emitter, and work on its other verifications."""
    emitter = engagement.report.organization_id
    known = defaultdict(list)
    for membership in Membership.objects.filter(organization=emitter, user__in=people).order_by("pk"):
        known[membership.user_id].append(
            Circumstance(FactKind.EMPLOYMENT, membership.started_on, membership.ended_on, origin=Origin.MEMBERSHIP)
        )
    worked = Q(took_part=True) | Q(removed_at=None, engagement__version__isnull=False)
    others = Assignment.objects.filter(worked, engagement__report__organization=emitter, person__in=people)
    for other in others.exclude(engagement=engagement).select_related("engagement"):
        end = other.removed_at or other.engagement.ended_at
        known[other.person_id].append(
            Circumstance(
                FactKind.INTERNAL_REVIEW if other.seat == Seat.REVIEWER else FactKind.VERIFICATION,
                timezone.localdate(other.named_at),
                timezone.localdate(end) if end else None,
                origin=Origin.ENGAGEMENT,
            )
        )
    return known
