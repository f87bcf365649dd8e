"""What tests/test_routes.py knows of each route. Every module here that has a ROUTES list is read."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from importlib import import_module
from pkgutil import iter_modules

from tests.factories import make_establishment, make_member, make_organization
from tests.routes.rights import EMITTER_READS, PREPARERS, Rights

# In the name of everything that the tenant owns. No stranger may ever be sent it.
MARKER = "Zq7confidential"
# In the name of what other tenants own. The tenant may never be sent it.
FOREIGN = "Xk4foreign"


class Tenant:
    """An emitter. A table adds its own objects with functions that take the tenant, wrapped in `once`."""

    def __init__(self):
        self.organization = make_organization(f"{MARKER} Mills")
        self.owner = make_member(self.organization, name=f"{MARKER} owner", is_administrator=True)
        self.establishment = make_establishment(self.organization, f"{MARKER} plant")
        self.establishment.contacts.update(name=f"{MARKER} contact")
        self.made = {}

    @cached_property
    def unit(self):
        return self.establishment.facilities.create(name=f"{MARKER} facility").units.create(name=f"{MARKER} unit")


def once(make):
    def made_for(tenant):
        if make not in tenant.made:
            tenant.made[make] = make(tenant)
        return tenant.made[make]

    return made_for


class Audience(Enum):
    TENANT = "a sign-in page for the anonymous, a 404 for strangers"
    SIGNED_IN = "a sign-in page for the anonymous; others see only what is their own"
    PUBLIC = "anyone"


@dataclass(frozen=True)
class Route:
    name: str
    # Makes what the address names, and returns it: an object, a value, or a tuple of them.
    target: Callable = lambda tenant: ()
    # What the rightful user posts to change something, or a function of the tenant that gives it. None if nothing.
    post: dict | Callable | None = None
    # By default, a page that the emitter's members read, or a form for its preparers and signatories. Outside the
    # TENANT audience, give them for a page that lists tenants' objects: its readers alone may see this tenant's.
    rights: Rights | None = None
    audience: Audience = Audience.TENANT
    # What the rightful user's GET answers; 405 where only POST is allowed.
    status: int = 200
    # The rightful user first gives their password again.
    reauthenticates: bool = False

    @property
    def expected(self):
        return self.rights or (EMITTER_READS if self.post is None else PREPARERS)


def stage_of(line):
    """How far the report’s verification has gone when a line’s target is made."""
    return getattr(line.target, "stage", "sent")


def needs(stage):
    """Marks a target that is made at another stage of the verification than "sent"."""

    def marked(target):
        target.stage = stage
        return target

    return marked


def known_routes():
    tables = (
        import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__) if "test_" not in module.name
    )
    return [route for table in tables for route in getattr(table, "ROUTES", [])]
