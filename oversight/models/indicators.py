from django.db import models

from protocols.engine.duties import REPORT
from reporting.models import Version


class Indicators(models.Model):
    """The little of a filed version that lists compare, so that none of them reads whole results."""

    version = models.OneToOneField(Version, models.PROTECT, related_name="indicators")
    # The kinds of duty that the filing meets.
    covers = models.JSONField(default=list)
    # See oversight.indicators. Decimals are strings.
    gas_co2e = models.JSONField(default=dict)
    intensities = models.JSONField(default=list)
    replaced = models.JSONField(default=list)

    def __str__(self) -> str:
        return str(self.version)

    @property
    def has_total(self) -> bool:
        """A filing of contaminants alone has none, which is not 0 t."""
        return REPORT in self.covers
