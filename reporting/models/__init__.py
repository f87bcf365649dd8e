from reporting.models.entries import Entry, PendingDocument
from reporting.models.establishments import Contact, Establishment, Facility, Region, Unit
from reporting.models.reports import Report, Source
from reporting.models.versions import Filing, Receipt, Version

__all__ = [
    "Contact",
    "Entry",
    "Establishment",
    "Facility",
    "Filing",
    "PendingDocument",
    "Receipt",
    "Region",
    "Report",
    "Source",
    "Unit",
    "Version",
]
