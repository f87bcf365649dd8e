from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Organization, User


class SuspensionQuerySet(models.QuerySet["Suspension"]):
    def in_force(self, day: date) -> "SuspensionQuerySet":
        has_ended = models.Q(ends_on__lt=day) | models.Q(lifted_on__lte=day)
        return self.filter(starts_on__lte=day).exclude(has_ended)


class Suspension(models.Model):
    """While it lasts, a body is not appointed, accepts nothing and signs nothing. What it signed before stands."""

    body = models.ForeignKey(
        Organization, models.PROTECT, related_name="suspensions", verbose_name=_("verification body")
    )
    reason = models.TextField(_("reasons"), max_length=4000)
    starts_on = models.DateField(_("suspended from"))
    ends_on = models.DateField(_("last day"), null=True, blank=True)
    decided_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("decided by"))
    lifted_on = models.DateField(_("lifted on"), null=True, blank=True)
    lifting_reason = models.TextField(_("reasons for lifting"), max_length=4000, blank=True)

    objects = SuspensionQuerySet.as_manager()

    class Meta:
        verbose_name = _("suspension")
        verbose_name_plural = _("suspensions")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.body} · {self.starts_on}"
