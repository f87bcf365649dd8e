from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models.users import User

validate_neq = RegexValidator(r"\A[0-9]{10}\Z", _("A Québec enterprise number (NEQ) has 10 digits."))


class Organization(models.Model):
    """A tenant: an emitter's enterprise, or a verification body."""

    class Kind(models.TextChoices):
        EMITTER = "emitter", _("Emitter")
        VERIFIER = "verifier", _("Verification body")

    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.EMITTER)
    name = models.CharField(_("legal name"), max_length=200)
    neq = models.CharField(_("Québec enterprise number (NEQ)"), max_length=10, blank=True, validators=[validate_neq])
    address = models.CharField(_("address"), max_length=300, blank=True)
    phone = models.CharField(_("telephone"), max_length=40, blank=True)
    email = models.EmailField(_("e-mail address"), blank=True)
    representative = models.CharField(_("representative"), max_length=200, blank=True)
    is_fictional = models.BooleanField(_("fictional"), default=False, editable=False)

    class Meta:
        verbose_name = _("organization")
        verbose_name_plural = _("organizations")
        ordering = ["name"]
        permissions = [("manage_organization", "Can invite members and edit the organization")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_emitter(self) -> bool:
        return self.kind == self.Kind.EMITTER


class Role(models.TextChoices):
    """Each role includes those before it. A body's signatory is its representative under s. 6.9."""

    VIEWER = "viewer", _("Viewer")
    PREPARER = "preparer", _("Preparer")
    SIGNATORY = "signatory", _("Signatory")


class Membership(models.Model):
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(_("role"), max_length=10, choices=Role)
    is_administrator = models.BooleanField(_("manages the organization and its members"), default=False)
    all_establishments = models.BooleanField(_("all establishments"), default=True)
    started_on = models.DateField(_("member since"))
    # An ended membership is kept: s. 6.10 asks who worked for whom, and when.
    ended_on = models.DateField(_("member until"), null=True, blank=True)

    class Meta:
        verbose_name = _("membership")
        verbose_name_plural = _("memberships")
        constraints = [
            models.UniqueConstraint(
                fields=["organization", "user"], condition=models.Q(ended_on=None), name="one_current_membership"
            )
        ]

    def __str__(self) -> str:
        return f"{self.user} · {self.organization}"
