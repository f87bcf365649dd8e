from django.db import models
from django.utils.translation import gettext_lazy as _

from reporting.models import Establishment, Region, Version


class Note(models.TextChoices):
    """The register is published in French. A loaded file may bring notes of its own."""

    UNDER_VALIDATION = "En cours de validation", _("Under validation")
    UPDATED = "Donnée mise à jour", _("Figure updated")
    ADDED = "Donnée ajoutée", _("Figure added")


class RegisterEntry(models.Model):
    """A row of the public register. It holds all that is published, so that nothing else can be."""

    establishment = models.ForeignKey(Establishment, models.PROTECT, related_name="register_entries")
    year = models.PositiveSmallIntegerField(_("report year"))
    # Null for a row loaded from a published register.
    version = models.OneToOneField(Version, models.PROTECT, null=True, blank=True, related_name="register_entry")
    ministry_number = models.CharField(_("ministry number"), max_length=8)
    operator = models.CharField(_("operator"), max_length=200)
    name = models.CharField(_("establishment"), max_length=200)
    naics = models.CharField(_("NAICS code"), max_length=6)
    naics_title = models.CharField(max_length=200, blank=True)
    address = models.CharField(_("address"), max_length=300, blank=True)
    region = models.CharField(_("region"), max_length=2, choices=Region)
    municipality = models.CharField(_("municipality"), max_length=120)
    longitude = models.DecimalField(_("longitude"), max_digits=9, decimal_places=6, null=True, blank=True)
    latitude = models.DecimalField(_("latitude"), max_digits=9, decimal_places=6, null=True, blank=True)
    # Whole tonnes.
    co2e = models.PositiveBigIntegerField()
    biomass_combustion_co2 = models.PositiveBigIntegerField()
    biomass_other_co2 = models.PositiveBigIntegerField()
    without_biomass_co2e = models.PositiveBigIntegerField()
    note = models.CharField(max_length=300, blank=True)
    # Its names with no case, accent or punctuation.
    search_text = models.TextField()

    class Meta:
        verbose_name = _("row of the public register")
        constraints = [models.UniqueConstraint(fields=["establishment", "year"], name="one_register_entry_a_year")]
        indexes = [models.Index(fields=["year"])]

    def __str__(self) -> str:
        return f"{self.name} · {self.year}"

    @property
    def note_label(self) -> str:
        return str(dict(Note.choices).get(self.note, self.note))


class Release(Version):
    """A filed version, in the list from which staff release it."""

    class Meta:
        proxy = True
        verbose_name = _("release to the register")
        verbose_name_plural = _("releases to the public register")
