from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.frozen import Frozen
from protocols.engine.numbers import plain
from reporting.models.versions import Filing, Version


class Correction(Frozen):
    """The notice of s. 6.5, which goes with every filing after a report's first."""

    class Outcome(models.TextChoices):
        VERIFICATION = "verification", _("New verification needed")
        ATTESTATION = "attestation", _("Attested as under the thresholds")
        EXEMPT = "exempt", _("Not subject to verification")

    filing = models.OneToOneField(Filing, models.PROTECT, related_name="correction", verbose_name=_("filing"))
    corrects = models.ForeignKey(Version, models.PROTECT, related_name="+", verbose_name=_("version corrected"))
    description = models.TextField(_("corrections to be made to the report"), max_length=5000)
    circumstances = models.TextField(_("what led to the errors or omissions, and what was put right"), max_length=5000)
    estimate = models.DecimalField(
        _("emitter’s own estimate (t CO₂e)"), max_digits=15, decimal_places=3, null=True, blank=True
    )
    # As protocols.comparison gives them.
    changes = models.JSONField()
    # This notice's own errors, and the judgement of them with those of the earlier notices.
    errors = models.JSONField(blank=True)
    assessment = models.JSONField()
    outcome = models.CharField(_("outcome under s. 6.7"), max_length=12, choices=Outcome)
    attestation = models.TextField(_("attestation"), blank=True)

    class Meta:
        verbose_name = _("notice of correction")
        verbose_name_plural = _("notices of correction")
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.filing)

    @property
    def content(self) -> dict[str, Any]:
        """As the receipt carries it."""
        kept = ("description", "circumstances", "changes", "errors", "assessment", "outcome", "attestation")
        return {name: getattr(self, name) for name in kept} | {
            "estimate": None if self.estimate is None else plain(self.estimate),
            "corrected_digest": self.corrects.digest,
            "digest": self.filing.version.digest,
        }
