"""Who files, as s. 6.4 asks and as a version keeps it."""

from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from reporting.models import Contact, Region, Report, Version

OPERATOR_FIELDS = ("name", "neq", "address", "phone", "email", "representative", "is_fictional")
ESTABLISHMENT_FIELDS = (
    "name",
    "ministry_number",
    "neq",
    "naics",
    "npri_number",
    "address",
    "municipality",
    "postal_code",
    "region",
)
CONTACT_FIELDS = ("function", "name", "title", "email", "phone")
REQUIRED_CONTACTS = (Contact.Function.REPRESENTATIVE, Contact.Function.RESPONSIBLE)


def identity_of(report: Report) -> dict[str, Any]:
    establishment = report.establishment
    coordinates = {"latitude": establishment.latitude, "longitude": establishment.longitude}
    return {
        "operator": {name: getattr(report.organization, name) for name in OPERATOR_FIELDS},
        "establishment": {name: getattr(establishment, name) for name in ESTABLISHMENT_FIELDS}
        | {name: None if degrees is None else f"{degrees:.6f}" for name, degrees in coordinates.items()},
        "contacts": list(establishment.contacts.values(*CONTACT_FIELDS)),
    }


def identity_gaps(identity: dict[str, Any]) -> list[str]:
    named = {contact["function"] for contact in identity["contacts"]}
    return [
        gettext("The establishment lacks this contact: %(function)s.") % {"function": function.label}
        for function in REQUIRED_CONTACTS
        if function not in named
    ]


def identity_rows(version: Version) -> list[tuple[StrOrPromise, StrOrPromise]]:
    """Labels and values, without what was left blank."""
    identity = version.identity
    operator, site = identity["operator"], identity["establishment"]
    rows: list[tuple[StrOrPromise, StrOrPromise]] = [
        (_("Operator"), _lines(operator["name"], operator["address"], _line(operator["phone"], operator["email"]))),
        (_("Operator’s representative"), operator["representative"]),
        (_("Establishment"), _lines(site["name"], site["address"], f"{site['municipality']} {site['postal_code']}")),
        (_("Region"), Region(site["region"]).label),
        (_("Latitude and longitude"), " / ".join(f"{site[axis]}°" for axis in ("latitude", "longitude") if site[axis])),
        (_("Ministry number"), site["ministry_number"]),
        (_("Québec enterprise number (NEQ)"), site["neq"]),
        (_("NAICS code"), site["naics"]),
        (_("NPRI number"), site["npri_number"]),
    ]
    for contact in identity["contacts"]:
        details = _lines(_line(contact["name"], contact["title"]), _line(contact["phone"], contact["email"]))
        rows.append((Contact.Function(contact["function"]).label, details))
    rows.append((_("Subject to verification"), _("Yes") if version.document["subject_to_verification"] else _("No")))
    rows.append((_("Edition of the methods"), str(version.edition)))
    return [(label, value) for label, value in rows if value]


def _line(*parts: str) -> str:
    return " · ".join(filter(None, parts))


def _lines(*parts: str) -> str:
    return "\n".join(part.strip() for part in parts if part)
