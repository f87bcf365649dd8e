from api.services import create_token
from tests.routes import MARKER, Audience, Route
from tests.routes.accounts import organization
from tests.routes.rights import ADMINISTRATORS_ALONE, MEMBERS, form, page


def token(tenant):
    return create_token(tenant.owner, tenant.organization, f"{MARKER} program", [], 30)[0]


def with_token(tenant):
    token(tenant)
    return ()


ROUTES = [
    Route("tokens:list", with_token, rights=page(MEMBERS), audience=Audience.SIGNED_IN),
    Route("tokens:add", organization, {"name": "A program", "days": 30}, form(MEMBERS), reauthenticates=True),
    Route("tokens:revoke", token, {}, ADMINISTRATORS_ALONE),
]
