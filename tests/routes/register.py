from tests.routes import Audience, Route

ROUTES = [Route("register:page", audience=Audience.PUBLIC), Route("register:file", audience=Audience.PUBLIC)]
