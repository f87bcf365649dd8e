from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.frozen import Frozen
from accounts.models import Organization, User
from verification.independence import Circumstance, FactKind, TieHolder
from verification.models.engagements import Engagement


class Fact(Frozen):
    """What a person declared about an emitter. It follows them to every engagement, and from body to body."""

    person = models.ForeignKey(User, models.PROTECT, related_name="facts", verbose_name=_("person"))
    emitter = models.ForeignKey(Organization, models.PROTECT, related_name="+", verbose_name=_("emitter"))
    kind = models.CharField(_("nature"), max_length=20, choices=FactKind)
    tie_holder = models.CharField(_("who has the tie"), max_length=25, choices=TieHolder, blank=True)
    started_on = models.DateField(_("first day"))
    ended_on = models.DateField(_("last day"), null=True, blank=True)
    description = models.TextField(_("description"), max_length=2000)
    declared_at = models.DateTimeField(_("declared on"), default=timezone.now)

    class Meta:
        verbose_name = _("declared fact")
        verbose_name_plural = _("declared facts")
        ordering = ["started_on", "pk"]

    def __str__(self) -> str:
        return f"{self.person} · {self.get_kind_display()}"

    def clean(self) -> None:
        errors = {}
        if self.kind == FactKind.TIE and not self.tie_holder:
            errors["tie_holder"] = _("Say who has the tie.")
        if self.kind and self.kind != FactKind.TIE and self.tie_holder:
            errors["tie_holder"] = _("This applies to a personal tie only.")
        if self.started_on and self.started_on > timezone.localdate():
            errors["started_on"] = _("This day has not come yet.")
        if self.started_on and self.ended_on and self.ended_on < self.started_on:
            errors["ended_on"] = _("The last day cannot come before the first.")
        if errors:
            raise ValidationError(errors)

    @property
    def circumstance(self) -> Circumstance:
        return Circumstance(self.kind, self.started_on, self.ended_on, self.tie_holder)

    @property
    def is_withdrawn(self) -> bool:
        return hasattr(self, "withdrawal")


class FactWithdrawal(Frozen):
    fact = models.OneToOneField(Fact, models.PROTECT, related_name="withdrawal")
    reason = models.TextField(_("reason"), max_length=2000)
    withdrawn_at = models.DateTimeField(_("withdrawn on"), default=timezone.now)

    def __str__(self) -> str:
        return str(self.fact)


class Declaration(Frozen):
    """A person's attestation, for one engagement, that their facts are complete, or that there are none."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="declarations")
    person = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("person"))
    attestation = models.TextField(_("attestation"))
    declared_at = models.DateTimeField(_("declared on"), default=timezone.now)

    class Meta:
        verbose_name = _("declaration of interests")
        verbose_name_plural = _("declarations of interests")
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.person)
