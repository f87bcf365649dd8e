from tests.routes import Route
from tests.routes.rights import ADMINISTRATORS

ESTABLISHMENT = {
    "name": "New plant",
    "ministry_number": "90000001",
    "neq": "1100000000",
    "naics": "322121",
    "address": "1, rue Fictive",
    "municipality": "Saint-Exemple",
    "region": "04",
}
CONTACT = {"function": "other", "name": "New", "email": "new@example.test", "phone": "418 555-0100"}
NAMED = {"name": "New"}


def establishment(tenant):
    return tenant.establishment


def contact(tenant):
    return tenant.establishment.contacts.first()


def facility(tenant):
    return tenant.unit.facility


def unit(tenant):
    return tenant.unit


ROUTES = [
    Route("reporting:establishment_add", lambda tenant: tenant.organization, rights=ADMINISTRATORS, post=ESTABLISHMENT),
    Route("reporting:establishment", establishment),
    Route("reporting:establishment_edit", establishment, post=ESTABLISHMENT),
    Route("reporting:contact_add", establishment, post=CONTACT),
    Route("reporting:contact_edit", contact, post=CONTACT),
    Route("reporting:contact_remove", contact, post={}),
    Route("reporting:facility_add", establishment, post=NAMED),
    Route("reporting:facility_edit", facility, post=NAMED),
    Route("reporting:facility_remove", facility, post={}),
    Route("reporting:unit_add", facility, post=NAMED),
    Route("reporting:unit_edit", unit, post=NAMED),
    Route("reporting:unit_remove", unit, post={}),
]
