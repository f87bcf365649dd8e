from tests.reporting.samples import boiler, edit
from tests.routes import MARKER, Audience, Route, once
from tests.routes.reports import report
from tests.verification.stages import CONCLUSION, Body, Case
from verification.signing import signed_file_of

REASON = {"reason": "A reason"}


@once
def case(tenant):
    # Every emitter may see an accredited body's name, so it bears no marker.
    return Case(tenant.owner, report(tenant), Body())


def at(stage):
    return lambda tenant: case(tenant).reach(stage).engagement


def by(seat):
    return lambda tenant: getattr(case(tenant).body, seat)


def seen(**fields):
    return lambda tenant: {"revision": case(tenant).engagement.revision, **fields}


def listed(tenant):
    case(tenant).reach("appointed")
    return ()


def team(tenant):
    return {"chief": case(tenant).body.chief.pk, "reviewer": case(tenant).body.reviewer.pk}


def fact(tenant):
    return at("named")(tenant), case(tenant).fact(case(tenant).body.chief, description=MARKER)


def finding(tenant):
    return at("sent")(tenant), case(tenant).finding(description=MARKER).number


def resent(tenant):
    engagement = at("sent")(tenant)
    edit(tenant.owner, report(tenant), f"{MARKER} boiler", boiler("9000"))
    return engagement, case(tenant).send().number


def visit(tenant):
    return at("sent")(tenant), case(tenant).visit(purpose=MARKER)


def visited(tenant):
    return {
        "started_on": "2024-03-11",
        "ended_on": "2024-03-11",
        "visitors": by("chief")(tenant).pk,
        "purpose": "Meters",
    }


def signed(tenant):
    return signed_file_of(at("issued")(tenant).issued).report


ROUTES = [
    Route("verification:appoint", report, lambda tenant: {"body": case(tenant).body.organization.pk}),
    Route("verification:engagements", listed, user=by("representative"), audience=Audience.SIGNED_IN),
    Route("verification:engagement", at("sent")),
    Route("verification:accept", at("appointed"), {}, by("representative")),
    Route("verification:decline", at("appointed"), REASON, by("representative")),
    Route("verification:withdraw", at("appointed"), REASON),
    Route("verification:team", at("accepted"), team, by("representative")),
    Route("verification:send", at("accepted"), lambda tenant: {"revision": report(tenant).revision}),
    Route("verification:declaration", at("named"), {"attests": "on"}, by("chief")),
    Route(
        "verification:fact_add",
        at("named"),
        {"kind": "employment", "started_on": "2001-01-01", "description": "A fact"},
        by("chief"),
    ),
    Route("verification:fact_withdraw", fact, REASON, by("chief")),
    Route("verification:finding_add", at("sent"), {"kind": "question", "description": "Why?"}, by("verifier")),
    Route("verification:finding", finding, {"text": "An answer"}),
    Route("verification:workspace", at("sent"), user=by("verifier")),
    Route(
        "verification:check",
        at("sent"),
        {"version": 1, "part": "sources", "name": f"{MARKER} boiler"},
        by("verifier"),
        status=405,
    ),
    Route("verification:changes", resent, user=by("verifier")),
    Route("verification:visit_add", at("sent"), visited, by("verifier")),
    Route("verification:visit_remove", visit, {}, by("verifier")),
    Route("verification:conclude", at("sent"), seen(**CONCLUSION), by("chief")),
    Route("verification:review", at("concluded"), seen(approved="yes"), by("reviewer")),
    Route(
        "verification:issue",
        at("approved"),
        seen(attests="on", title="Partner", language="fr"),
        by("representative"),
        reauthenticates=True,
    ),
    Route("verification:preview", at("approved"), user=by("representative")),
    Route("verification:download", signed),
]
