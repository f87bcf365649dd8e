"""Who files, as s. 6.4 asks and as a version keeps it."""

from typing import Any

from django.utils.translation import gettext as _

from reporting.models import Contact, Report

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
        _("The establishment lacks this contact: %(function)s.") % {"function": function.label}
        for function in REQUIRED_CONTACTS
        if function not in named
    ]
