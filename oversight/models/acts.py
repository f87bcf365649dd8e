"""What the ministry asks and decides about an establishment's year. None of it changes what was filed."""

from decimal import Decimal

from django.conf import settings
from django.core.validators import MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.frozen import Frozen
from accounts.models import Organization, User
from reporting.models import Establishment

LONGEST_TEXT = 10_000


class Act(models.Model):
    prefix: str

    establishment = models.ForeignKey(Establishment, models.PROTECT, related_name="+", verbose_name=_("establishment"))
    year = models.PositiveSmallIntegerField(_("report year"))
    # The tenant that it is addressed to, and the only one to see it. Null where the operator has no account.
    organization = models.ForeignKey(
        Organization, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("organization")
    )
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("by"))
    made_at = models.DateTimeField(_("date"), default=timezone.now)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse(f"ministry:{self._meta.model_name}", args=[self.pk])

    @property
    def admin_url(self) -> str:
        return reverse(f"admin:oversight_{self._meta.model_name}_change", args=[self.pk])

    @property
    def reference(self) -> str:
        return f"{self.prefix}-{self.year}-{self.pk:06}"


class Inquiry(Act):
    prefix = "DM"

    class Kind(models.TextChoices):
        INFORMATION = "information", _("Request for information")
        CORRECTION = "correction", _("Request for a correction")

    class Status(models.TextChoices):
        OPEN = "open", _("Awaiting an answer")
        ANSWERED = "answered", pgettext_lazy("request", "Answered")
        CLOSED = "closed", pgettext_lazy("request", "Closed")

    kind = models.CharField(_("kind"), max_length=12, choices=Kind)
    subject = models.CharField(pgettext_lazy("request", "subject"), max_length=200)
    due_on = models.DateField(_("answer due by"))
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.OPEN)

    class Meta:
        verbose_name = _("request from the ministry")
        verbose_name_plural = _("requests from the ministry")
        ordering = ["-pk"]
        permissions = [("answer_inquiry", "Can answer")]

    @property
    def is_overdue(self) -> bool:
        return self.status == self.Status.OPEN and self.due_on < timezone.localdate()

    @property
    def is_closed(self) -> bool:
        return self.status == self.Status.CLOSED


class InquiryMessage(Frozen):
    inquiry = models.ForeignKey(Inquiry, models.PROTECT, related_name="messages")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    is_from_ministry = models.BooleanField()
    sent_at = models.DateTimeField(default=timezone.now)
    text = models.TextField(_("message"), max_length=LONGEST_TEXT)
    # The due date that this message set.
    due_on = models.DateField(null=True, blank=True)
    file = models.FileField(blank=True)
    file_name = models.CharField(max_length=200, blank=True)
    file_digest = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.inquiry} · {self.sent_at}"


class Determination(Act, Frozen):
    """The emissions as the Minister sets them. A later one for the same year replaces it."""

    prefix = "DT"

    co2e = models.DecimalField(
        _("emissions determined (t CO₂e)"), max_digits=12, decimal_places=0, validators=[MinValueValidator(Decimal(0))]
    )
    # The ground and the citation, in both languages, as the programme stated them.
    terms = models.JSONField()
    reasons = models.TextField(_("how the quantity was established"), max_length=LONGEST_TEXT)

    class Meta:
        verbose_name = _("Minister’s determination")
        verbose_name_plural = _("Minister’s determinations")
        ordering = ["-pk"]


class Notice(Act, Frozen):
    """A breach that an auditor has found, with or without a monetary administrative penalty."""

    prefix = "AV"

    breach = models.CharField(_("breach"), max_length=40)
    is_natural_person = models.BooleanField(_("natural person"))
    # See protocols.engine.enforcement.Breach.terms; and the establishment's identity on the day of issue.
    terms = models.JSONField()
    amount = models.DecimalField(_("penalty imposed ($)"), max_digits=12, decimal_places=2, null=True, blank=True)
    addressee = models.CharField(_("addressee"), max_length=200)
    address = models.CharField(_("address"), max_length=300)
    facts = models.TextField(_("facts"), max_length=LONGEST_TEXT)
    instructions = models.TextField(_("what to do, and recourse"), max_length=LONGEST_TEXT)
    signatory_name = models.CharField(_("full name"), max_length=200)
    signatory_title = models.CharField(_("job title"), max_length=200)
    language = models.CharField(_("language"), max_length=2, choices=settings.LANGUAGES)

    class Meta:
        verbose_name = _("notice of a breach")
        verbose_name_plural = _("notices of breaches")
        ordering = ["-pk"]

    @property
    def title(self) -> str:
        return str(_("Notice of non-compliance") if self.amount is None else _("Notice of an administrative penalty"))


class NoticeFile(Frozen):
    notice = models.OneToOneField(Notice, models.PROTECT, related_name="pdf")
    file = models.FileField(upload_to="notices")
    digest = models.CharField(_("SHA-256 digest"), max_length=64)

    def __str__(self) -> str:
        return str(self.notice)


class NoticeWithdrawal(Frozen):
    notice = models.OneToOneField(Notice, models.PROTECT, related_name="withdrawal")
    reason = models.TextField(_("reasons"), max_length=LONGEST_TEXT)
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.notice)
