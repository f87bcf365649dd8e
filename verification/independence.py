"""The four grounds of conflict of interest of s. 6.10 (M.O. 2012-12-11), computed from dated facts. No database."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _


class Seat(models.TextChoices):
    CHIEF = "chief", _("Chief verifier")
    VERIFIER = "verifier", _("Verifier")
    REVIEWER = "reviewer", _("Internal reviewer")


class FactKind(models.TextChoices):
    EMPLOYMENT = "employment", _("Employment by the emitter")
    TIE = "tie", _("Personal tie with the emitter or one of its officers")
    SERVICE_A = "service_a", _("(a) Work on a data inventory or data system for emissions, electricity or fuel")
    SERVICE_B = "service_b", _("(b) Development of emission factors or other data used in the report")
    SERVICE_C = "service_c", _("(c) Consulting on emission reductions, energy efficiency or renewable energy")
    SERVICE_D = "service_d", _("(d) Manuals, guides or procedures for emissions reports")
    SERVICE_E = "service_e", _("(e) Consulting, brokerage or trading on an emission allowance market")
    SERVICE_F = "service_f", _("(f) Consulting on health, safety or environmental management, including ISO 14001")
    SERVICE_G = "service_g", _("(g) Actuarial, bookkeeping or other accounting services")
    SERVICE_H = "service_h", _("(h) A service on the process data systems that the verification covers")
    SERVICE_I = "service_i", _("(i) An internal audit of greenhouse gas emissions")
    SERVICE_J = "service_j", _("(j) A service in litigation or an inquiry about greenhouse gas emissions")
    SERVICE_K = "service_k", _("(k) Consulting for an emission reduction or offset credit project")
    VERIFICATION = "verification", _("Verification for the emitter")
    INTERNAL_REVIEW = "internal_review", _("Internal review of a verification for the emitter")


SERVICE_LETTERS = {kind: kind.removeprefix("service_") for kind in FactKind.values if kind.startswith("service_")}


class TieHolder(models.TextChoices):
    """The person, the close relatives that the last paragraph of s. 6.10 lists, or anyone else."""

    SELF = "self", _("The person themselves")
    SPOUSE = "spouse", _("Spouse")
    CHILD = "child", _("Child")
    SPOUSES_CHILD = "spouses_child", _("Spouse’s child")
    PARENT = "parent", _("Mother or father")
    PARENTS_SPOUSE = "parents_spouse", _("Mother’s or father’s spouse")
    CHILDS_SPOUSE = "childs_spouse", _("Child’s spouse")
    SPOUSES_CHILDS_SPOUSE = "spouses_childs_spouse", _("Spouse’s child’s spouse")
    OTHER = "other", _("Another relative")


class Origin(models.TextChoices):
    DECLARED = "declared", _("Declared")
    MEMBERSHIP = "membership", _("Known from a membership of the emitter in Déclara")
    ENGAGEMENT = "engagement", _("Known from another verification in Déclara")


GROUNDS = {
    1: _("A member of the verification team was employed by the emitter."),
    2: _("A member of the verification team, or a close relative, has personal ties with the emitter or its officers."),
    3: _("A member of the verification team provided the emitter with one of the listed services."),
    4: _("The internal reviewer provided a verification or a listed service in the report year or the current year."),
}


@dataclass(frozen=True)
class Circumstance:
    """Something between one person and the emitter. Both days are included; no last day means that it goes on."""

    kind: str
    started_on: date
    ended_on: date | None = None
    tie_holder: str = ""
    origin: str = Origin.DECLARED

    def overlaps(self, first: date, last: date) -> bool:
        return self.started_on <= last and (self.ended_on is None or self.ended_on >= first)

    @property
    def label(self) -> str:
        kind = str(FactKind(self.kind).label)
        return f"{kind} ({TieHolder(self.tie_holder).label.lower()})" if self.tie_holder else kind

    @property
    def origin_label(self) -> str:
        return str(Origin(self.origin).label)


@dataclass(frozen=True)
class Conflict:
    ground: int
    circumstance: Circumstance

    @property
    def citation(self) -> str:
        if self.ground == 3:
            return gettext("s. 6.10(3)(%(letter)s)") % {"letter": SERVICE_LETTERS[self.circumstance.kind]}
        return gettext("s. 6.10(%(ground)s)") % {"ground": self.ground}

    @property
    def rule(self) -> str:
        return str(GROUNDS[self.ground])


def window_start(report_year: int) -> date:
    """The "year of the declaration" may be the year reported or the year of filing: the window covers both readings."""
    return date(report_year - 3, 1, 1)


def ground_of(circumstance: Circumstance, seat: str, report_year: int, signing_day: date) -> int | None:
    in_window = circumstance.overlaps(window_start(report_year), signing_day)
    # Section 6.9(1) counts the internal reviewer among the members, so employment and ties reach every seat.
    if circumstance.kind == FactKind.EMPLOYMENT:
        return 1 if in_window else None
    if circumstance.kind == FactKind.TIE:
        return 2 if in_window and circumstance.tie_holder != TieHolder.OTHER else None
    is_listed = circumstance.kind in SERVICE_LETTERS
    if seat != Seat.REVIEWER:
        return 3 if is_listed and in_window else None
    in_either_year = any(
        circumstance.overlaps(date(year, 1, 1), min(date(year, 12, 31), signing_day))
        for year in (report_year, signing_day.year)
    )
    return 4 if (is_listed or circumstance.kind == FactKind.VERIFICATION) and in_either_year else None


def conflicts(circumstances: Iterable[Circumstance], seat: str, report_year: int, signing_day: date) -> list[Conflict]:
    """The conflicts of one person in one seat, were the report signed on that day."""
    grounds = ((ground_of(each, seat, report_year, signing_day), each) for each in circumstances)
    return [Conflict(ground, circumstance) for ground, circumstance in grounds if ground]
