from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from protocols.engine.text import Text


class PublishedEdition(models.Model):
    """Changes to the law's tables, in force from a report year. `oversight` publishes them, and freezes this table."""

    # An edition file, as `protocols.editions.read_edition` reads it. Numbers are strings.
    content = models.JSONField()
    digest = models.CharField(_("SHA-256 digest"), max_length=64, db_index=True)
    published_at = models.DateTimeField(_("published on"), default=timezone.now)

    class Meta:
        verbose_name = _("published edition")
        verbose_name_plural = _("published editions")
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(Text(**self.content["citation"]))
