from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Invitation, Membership, Organization
from accounts.models.organizations import validate_neq
from protocols.engine import Text
from protocols.engine.messages import unknown_name, unknown_option
from protocols.programmes import DEFAULT_PROGRAMME, PROGRAMME_KEYS, programme


class Region(models.TextChoices):
    """Québec's administrative regions, whose names are French in both languages."""

    BAS_SAINT_LAURENT = "01", "Bas-Saint-Laurent"
    SAGUENAY = "02", "Saguenay–Lac-Saint-Jean"
    CAPITALE_NATIONALE = "03", "Capitale-Nationale"
    MAURICIE = "04", "Mauricie"
    ESTRIE = "05", "Estrie"
    MONTREAL = "06", "Montréal"
    OUTAOUAIS = "07", "Outaouais"
    ABITIBI = "08", "Abitibi-Témiscamingue"
    COTE_NORD = "09", "Côte-Nord"
    NORD_DU_QUEBEC = "10", "Nord-du-Québec"
    GASPESIE = "11", "Gaspésie–Îles-de-la-Madeleine"
    CHAUDIERE_APPALACHES = "12", "Chaudière-Appalaches"
    LAVAL = "13", "Laval"
    LANAUDIERE = "14", "Lanaudière"
    LAURENTIDES = "15", "Laurentides"
    MONTEREGIE = "16", "Montérégie"
    CENTRE_DU_QUEBEC = "17", "Centre-du-Québec"


class Establishment(models.Model):
    # Null for one known only from a published register, until the ministry approves an organization's claim to it.
    organization = models.ForeignKey(
        Organization, models.PROTECT, null=True, related_name="establishments", verbose_name=_("operator")
    )
    name = models.CharField(_("name"), max_length=200)
    # What its next reports follow, with the filer's own settings of that programme, such as the province.
    programme = models.CharField(_("programme"), max_length=20, default=DEFAULT_PROGRAMME)
    settings = models.JSONField(_("settings of the programme"), default=dict, blank=True)
    ministry_number = models.CharField(
        _("ministry number"),
        max_length=20,
        unique=True,
        error_messages={"unique": _("An establishment already has this ministry number.")},
    )
    neq = models.CharField(_("Québec enterprise number (NEQ)"), max_length=10, blank=True, validators=[validate_neq])
    naics = models.CharField(
        _("NAICS code"), max_length=6, validators=[RegexValidator(r"\A[0-9]{6}\Z", _("A NAICS code has 6 digits."))]
    )
    npri_number = models.CharField(
        _("NPRI number"),
        max_length=10,
        blank=True,
        validators=[RegexValidator(r"\A[0-9]+\Z", _("An NPRI number holds digits only."))],
    )
    address = models.CharField(_("address"), max_length=300)
    municipality = models.CharField(_("municipality"), max_length=120)
    postal_code = models.CharField(_("postal code"), max_length=7, blank=True)
    region = models.CharField(_("region"), max_length=2, blank=True, choices=Region)
    latitude = models.DecimalField(
        _("latitude"),
        max_digits=9,
        decimal_places=6,
        null=True,
        blank=True,
        validators=[MinValueValidator(-90), MaxValueValidator(90)],
    )
    longitude = models.DecimalField(
        _("longitude"),
        max_digits=9,
        decimal_places=6,
        null=True,
        blank=True,
        validators=[MinValueValidator(-180), MaxValueValidator(180)],
    )
    closed_on = models.DateField(_("closed for good on"), null=True, blank=True)
    # Read only for memberships and invitations that do not cover all establishments.
    assigned_memberships = models.ManyToManyField(Membership, related_name="establishments", blank=True)
    assigned_invitations = models.ManyToManyField(Invitation, related_name="establishments", blank=True)

    class Meta:
        verbose_name = _("establishment")
        verbose_name_plural = _("establishments")
        ordering = ["name"]
        permissions = [("prepare_establishment", "Can edit the establishment and open its reports")]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self.programme not in PROGRAMME_KEYS:
            raise ValidationError({"programme": str(unknown_option(self.programme, PROGRAMME_KEYS))})
        rules, given = programme(self.programme), self.settings if isinstance(self.settings, dict) else {}
        if self.ministry_number and not rules.territory.is_number(self.ministry_number):
            raise ValidationError({"ministry_number": str(rules.territory.number_form)})
        options = {each.key: rules.options_of(each) for each in rules.filer_settings}
        faults = [unknown_name(key, list(options)) for key in given if key not in options]
        faults += [
            unknown_option(given.get(key, ""), known)
            for key, known in options.items()
            if str(given.get(key)) not in known
        ]
        if faults:
            raise ValidationError([str(fault) for fault in faults])

    @property
    def programme_facts(self) -> list[tuple[Any, Text]]:
        rules = programme(self.programme)
        return [(_("programme"), rules.name), *rules.settings_in(self.settings)]

    @property
    def operator(self) -> Organization:
        """For what only a tenant does."""
        if self.organization is None:
            raise PermissionDenied
        return self.organization


class Contact(models.Model):
    class Function(models.TextChoices):
        REPRESENTATIVE = "representative", _("Representative")
        RESPONSIBLE = "responsible", _("Person responsible for the report")
        OTHER = "other", _("Other contact")

    establishment = models.ForeignKey(Establishment, models.CASCADE, related_name="contacts")
    function = models.CharField(_("function"), max_length=20, choices=Function)
    name = models.CharField(_("full name"), max_length=200)
    title = models.CharField(_("job title"), max_length=200, blank=True)
    email = models.EmailField(_("e-mail address"))
    phone = models.CharField(_("telephone"), max_length=40)

    class Meta:
        verbose_name = _("contact")
        verbose_name_plural = _("contacts")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Facility(models.Model):
    establishment = models.ForeignKey(Establishment, models.CASCADE, related_name="facilities")
    name = models.CharField(_("name"), max_length=200)
    description = models.TextField(_("description"), max_length=2000, blank=True)

    class Meta:
        verbose_name = _("facility")
        verbose_name_plural = _("facilities")
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["establishment", "name"], name="facility_name_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return f"facility:{self.pk}"


class Unit(models.Model):
    """A boiler, a kiln, a potline: equipment that lasts from one report to the next."""

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="units")
    name = models.CharField(_("name"), max_length=200)
    description = models.TextField(_("description"), max_length=2000, blank=True)

    class Meta:
        verbose_name = _("unit")
        verbose_name_plural = _("units")
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["facility", "name"], name="unit_name_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return f"unit:{self.pk}"
