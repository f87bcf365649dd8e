from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Organization, User
from reporting.models.establishments import Establishment
from reporting.models.versions import Version

TONNES: dict[str, Any] = {"max_digits": 30, "decimal_places": 3, "null": True, "blank": True}


class YearFigures(models.Model):
    """The headline of an establishment's year, from its latest filing or else from a published register."""

    establishment = models.ForeignKey(
        Establishment, models.PROTECT, related_name="figures", verbose_name=_("establishment")
    )
    year = models.PositiveSmallIntegerField(_("report year"))
    programme = models.CharField(_("programme"), max_length=20)
    # Both are null for a year from the register. Other figures are shown only to the operator that filed them.
    version = models.OneToOneField(Version, models.PROTECT, null=True, related_name="figures")
    organization = models.ForeignKey(
        Organization, models.PROTECT, null=True, related_name="+", verbose_name=_("operator")
    )
    # Null where not known, or where only contaminants were filed.
    co2e = models.DecimalField(_("total (t CO₂e)"), **TONNES)
    biomass_combustion_co2 = models.DecimalField(**TONNES)
    biomass_other_co2 = models.DecimalField(**TONNES)
    verifiable_co2e = models.DecimalField(**TONNES)
    fuel_distributed_co2e = models.DecimalField(**TONNES)
    electricity_acquired_co2e = models.DecimalField(**TONNES)
    reaches_reporting = models.BooleanField(default=False)
    reaches_verification = models.BooleanField(default=False)
    subject_to_verification = models.BooleanField(_("subject to verification"), default=False)
    # The programme's keys: of the thresholds reached, and of the duties that the filing meets.
    reached = models.JSONField(default=list)
    covers = models.JSONField(default=list)

    class Meta:
        ordering = ["-year"]
        constraints = [models.UniqueConstraint(fields=["establishment", "year"], name="figures_once_a_year")]
        indexes = [models.Index(fields=["year"])]

    def __str__(self) -> str:
        return f"{self.establishment} · {self.year}"


class Circumstances(models.Model):
    """Those of the programme's circumstances that apply from a report year, until a later row says otherwise."""

    establishment = models.ForeignKey(
        Establishment, models.PROTECT, related_name="circumstances", verbose_name=_("establishment")
    )
    first_year = models.PositiveSmallIntegerField(_("from report year"))
    by_staff = models.BooleanField(_("marked by the ministry"), default=False)
    keys = models.JSONField(_("circumstances"), default=list, blank=True)

    class Meta:
        verbose_name = verbose_name_plural = _("circumstances")
        ordering = ["first_year"]
        constraints = [
            models.UniqueConstraint(fields=["establishment", "first_year", "by_staff"], name="circumstances_once")
        ]

    def __str__(self) -> str:
        return f"{self.establishment} · {self.first_year}"


class Reminder(models.Model):
    """An e-mail that has left."""

    establishment = models.ForeignKey(Establishment, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    year = models.PositiveSmallIntegerField()
    due_on = models.DateField()
    days_before = models.PositiveSmallIntegerField()
    sent_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["establishment", "user", "year", "due_on", "days_before"], name="reminder_once"
            )
        ]

    def __str__(self) -> str:
        return f"{self.establishment} · {self.due_on} · {self.user}"


class OperatorChange(models.Model):
    class Status(models.TextChoices):
        PROPOSED = "proposed", _("Awaiting an answer")
        ACCEPTED = "accepted", _("Change accepted")
        DECLINED = "declined", _("Change declined")
        WITHDRAWN = "withdrawn", _("Proposal withdrawn")

    establishment = models.ForeignKey(Establishment, models.PROTECT, related_name="operator_changes")
    former = models.ForeignKey(Organization, models.PROTECT, related_name="+")
    successor = models.ForeignKey(Organization, models.PROTECT, null=True, blank=True, related_name="+")
    email = models.EmailField(_("e-mail address of the new operator’s administrator"))
    effective_on = models.DateField(_("date of the change"))
    first_year = models.PositiveSmallIntegerField(_("first year that the new operator reports"))
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.PROPOSED)
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # The establishment and its contacts as the former operator left them, for the reports that it keeps.
    identity = models.JSONField()

    class Meta:
        ordering = ["pk"]
        permissions = [("answer_operatorchange", "Can accept or decline"), ("withdraw_operatorchange", "Can withdraw")]
        constraints = [
            models.UniqueConstraint(
                fields=["establishment"], condition=models.Q(status="proposed"), name="one_proposed_operator"
            )
        ]

    def __str__(self) -> str:
        return f"{self.establishment} · {self.effective_on}"

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.PROPOSED
