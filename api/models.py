from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.models import Membership
from reporting.models import Establishment


class Scope(models.TextChoices):
    READ = "read", pgettext_lazy("scope", "Read")
    WRITE = "write", pgettext_lazy("scope", "Write")
    FILE = "file", pgettext_lazy("scope", "File")
    # Apart from WRITE, since whoever may invite a signatory can have a report filed.
    MANAGE = "manage", pgettext_lazy("scope", "Manage")


class TokenQuerySet(models.QuerySet["Token"]):
    def usable(self) -> "TokenQuerySet":
        return self.filter(
            revoked_at=None, expires_at__gt=timezone.now(), membership__ended_on=None, membership__user__is_active=True
        )


class Token(models.Model):
    """Lets a program act for a member. It grants nothing: it narrows what the member may do at each request."""

    # Not the user, so that a token does not come back to life when a former member is invited again.
    membership = models.ForeignKey(Membership, models.PROTECT, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    scopes = models.JSONField()
    all_establishments = models.BooleanField(default=True)
    establishments = models.ManyToManyField(Establishment, related_name="+", blank=True)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    ending = models.CharField(max_length=4, editable=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    last_used_at = models.DateTimeField(null=True, blank=True)
    # The rate limit is counted here, so that every process sees the same count, with or without Redis.
    minute = models.PositiveIntegerField(default=0)
    spent = models.PositiveIntegerField(default=0)

    objects = TokenQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def scope_labels(self) -> list[str]:
        return [str(Scope(each).label) for each in self.scopes]
