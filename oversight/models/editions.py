from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.frozen import Frozen
from accounts.models import User
from protocols.editions import LONGEST_TEXT
from protocols.engine.report import FORMAT
from protocols.engine.text import Text
from protocols.models import PublishedEdition


class FrozenEdition(Frozen, PublishedEdition):
    """Has the database freeze the published editions: `protocols` may not import `Frozen`."""

    class Meta:
        proxy = True


class Proposal(models.Model):
    """An edition, from its first upload to its publication."""

    class Status(models.TextChoices):
        OPEN = "open", _("Awaiting approval")
        PUBLISHED = "published", _("Published")
        ABANDONED = "abandoned", _("Abandoned")

    programme = models.CharField(_("programme"), max_length=20)
    first_year = models.PositiveSmallIntegerField(_("first report year"))
    citation_fr = models.CharField(_("citation in French"), max_length=LONGEST_TEXT)
    citation_en = models.CharField(_("citation in English"), max_length=LONGEST_TEXT)
    # By table number, the rows as an edition file writes them.
    tables = models.JSONField(default=dict)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.OPEN)
    # Each change, and each new study of the impact, is a revision. An approval names the one that was seen.
    revision = models.PositiveIntegerField(default=0)
    changed_at = models.DateTimeField(_("last changed"), default=timezone.now)
    # See oversight.editions.impact. Null until this revision is studied.
    impact = models.JSONField(null=True, blank=True)
    authors = models.ManyToManyField(User, related_name="+", verbose_name=_("prepared by"))
    approved_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("approved by")
    )
    edition = models.OneToOneField(PublishedEdition, models.PROTECT, null=True, blank=True, related_name="proposal")

    class Meta:
        verbose_name = _("edition")
        verbose_name_plural = _("editions")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return str(Text(self.citation_en, self.citation_fr))

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    @property
    def content(self) -> dict[str, Any]:
        """Its edition file."""
        if self.edition:
            return dict(self.edition.content)
        return {
            "format": FORMAT,
            "programme": self.programme,
            "first_year": self.first_year,
            "citation": {"en": self.citation_en, "fr": self.citation_fr},
            "tables": self.tables,
        }
