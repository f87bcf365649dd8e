from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from reporting.models import Version
from verification.models.engagements import Engagement


class SiteVisit(models.Model):
    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="visits")
    started_on = models.DateField(_("first day of the site visit"))
    ended_on = models.DateField(_("last day of the site visit"))
    visitors = models.ManyToManyField(User, related_name="+", verbose_name=_("who went"))
    purpose = models.TextField(_("purpose, and what was seen"), max_length=2000)

    class Meta:
        ordering = ["started_on", "pk"]

    def __str__(self) -> str:
        return f"{self.engagement} · {self.started_on}"

    def clean(self) -> None:
        days = {name: day for name in ("started_on", "ended_on") if (day := getattr(self, name))}
        errors = {name: _("This day has not come yet.") for name, day in days.items() if day > timezone.localdate()}
        if self.started_on and self.started_on.year < self.engagement.report.year:
            errors["started_on"] = _("The visit cannot come before the report year.")
        if len(days) == 2 and self.ended_on < self.started_on:
            errors["ended_on"] = _("The last day cannot come before the first.")
        if errors:
            raise ValidationError(errors)


class Check(models.Model):
    """The team's mark on a source or a section that it has examined. The emitter never sees it."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="checks")
    # A key of the report document and, under `sources`, the source's name in the version under verification.
    part = models.CharField(max_length=40)
    name = models.CharField(max_length=200, blank=True)
    note = models.CharField(_("work done"), max_length=500, blank=True)
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    checked_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    checked_at = models.DateTimeField(default=timezone.now)
    # A later version changed what was examined.
    has_lapsed = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["engagement", "part", "name"], name="one_check_a_part")]

    def __str__(self) -> str:
        return self.name or self.part
