from tests.routes import Audience, Route

ROUTES = [
    Route("home", audience=Audience.SIGNED_IN),
    Route("health", audience=Audience.PUBLIC),
    Route("set_language", audience=Audience.PUBLIC, status=302),
]
