from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import Organization, User
from reporting.models.establishments import Establishment


class Claim(models.Model):
    """An organization says that it operates an establishment that the ministry knows and that has no tenant."""

    class Status(models.TextChoices):
        PENDING = "pending", _("Awaiting the ministry’s decision")
        APPROVED = "approved", pgettext_lazy("claim", "Approved")
        REFUSED = "refused", pgettext_lazy("claim", "Refused")
        WITHDRAWN = "withdrawn", pgettext_lazy("claim", "Withdrawn")

    establishment = models.ForeignKey(
        Establishment, models.PROTECT, related_name="claims", verbose_name=_("establishment")
    )
    organization = models.ForeignKey(
        Organization, models.PROTECT, related_name="claims", verbose_name=_("organization")
    )
    # The establishment as the claimant describes it. It takes these values once the claim is approved.
    details = models.JSONField(encoder=DjangoJSONEncoder)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.PENDING)
    claimed_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("claimed by"))
    claimed_at = models.DateTimeField(_("claimed on"), default=timezone.now)
    decided_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("decided by")
    )
    decided_at = models.DateTimeField(_("decided on"), null=True, blank=True)
    reason = models.TextField(_("reasons"), max_length=4000, blank=True)

    class Meta:
        verbose_name = _("claim to an establishment")
        verbose_name_plural = _("claims to establishments")
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["establishment", "organization"], condition=models.Q(status="pending"), name="one_pending_claim"
            )
        ]

    def __str__(self) -> str:
        return f"{self.establishment} · {self.organization}"

    @property
    def is_pending(self) -> bool:
        return self.status == self.Status.PENDING
