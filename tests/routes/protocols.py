from tests.routes import Audience, Route

ROUTES = [
    Route("protocols:reference", audience=Audience.PUBLIC),
    Route("protocols:programme", lambda tenant: "quebec", audience=Audience.PUBLIC),
    Route("protocols:table", lambda tenant: ("quebec", "1-3"), audience=Audience.PUBLIC),
    Route("protocols:method", lambda tenant: ("quebec", "QC.1.3.3:1-7#2"), audience=Audience.PUBLIC),
]
