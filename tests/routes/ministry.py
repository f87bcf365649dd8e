from reporting.models import Establishment
from reporting.services.claims import claim_establishment
from tests.routes import MARKER, Route

SITE = {"ministry_number": "X8000000", "naics": "322121", "address": "-", "municipality": "-", "region": "04"}


def claim(tenant):
    Establishment.objects.create(name="A fictional mill", **SITE)
    return claim_establishment(tenant.owner, tenant.organization, name=f"{MARKER} mill", **SITE)


ROUTES = [
    Route("reporting:claim_withdraw", claim, {}),
]
