import re
from datetime import date

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Organization

YEARS_OF_PENDING_ACCREDITATION = (2012, 2013)


def sector_prefixes(sectors: str) -> list[str]:
    """The beginnings of NAICS codes in a list such as "21, 2211, 31-33"."""
    prefixes = []
    for sector in re.split(r"[\s,;]+", sectors.strip(" ,;")):
        span = re.fullmatch(r"([1-9][0-9])[-–]([1-9][0-9])", sector)
        if span and span[1] < span[2]:
            prefixes += [str(code) for code in range(int(span[1]), int(span[2]) + 1)]
        elif re.fullmatch(r"[1-9][0-9]{1,5}", sector):
            prefixes.append(sector)
        else:
            raise ValidationError(
                _("“%(sector)s” is not a NAICS sector: give 2 to 6 digits, or a range such as 31-33."),
                params={"sector": sector},
            )
    return prefixes


def validate_sectors(sectors: str) -> None:
    sector_prefixes(sectors)


class Accreditation(models.Model):
    """A body's ISO 14065 accreditation (s. 6.6), as the ministry recorded it."""

    body = models.ForeignKey(
        Organization,
        models.PROTECT,
        related_name="accreditations",
        limit_choices_to={"kind": Organization.Kind.VERIFIER},
        verbose_name=_("verification body"),
    )
    accreditor = models.CharField(_("accreditation body"), max_length=200)
    number = models.CharField(_("accreditation number"), max_length=60)
    sectors = models.CharField(
        _("NAICS sectors"),
        max_length=500,
        validators=[validate_sectors],
        help_text=_("Codes of 2 to 6 digits, separated by commas: 21, 2211, 31-33. Each covers its sub-sectors."),
    )
    starts_on = models.DateField(_("valid from"))
    ends_on = models.DateField(_("valid until"))
    is_pending = models.BooleanField(
        _("pending"),
        default=False,
        help_text=_(
            "An application under way, which s. 6.6 accepts for the 2012 and 2013 reports only. Once it is granted, "
            "record the accreditation apart."
        ),
    )

    class Meta:
        verbose_name = _("accreditation")
        verbose_name_plural = _("accreditations")
        ordering = ["-ends_on", "-pk"]

    def __str__(self) -> str:
        return f"{self.body} · {self.number}"

    def clean(self) -> None:
        if self.starts_on and self.ends_on and self.ends_on < self.starts_on:
            raise ValidationError({"ends_on": _("The last day cannot come before the first.")})

    def is_valid_on(self, day: date) -> bool:
        return self.starts_on <= day <= self.ends_on

    def covers(self, naics: str, day: date, report_year: int | None = None) -> bool:
        if self.is_pending and report_year not in YEARS_OF_PENDING_ACCREDITATION:
            return False
        return self.is_valid_on(day) and naics.startswith(tuple(sector_prefixes(self.sectors)))
