from django.core.files.uploadedfile import SimpleUploadedFile

from tests.routes import MARKER, Audience, Route, once
from tests.routes.verification import REASON, at, by, case
from tests.verification.certificates import FILE_PASSWORD, key_file
from verification import keys
from verification.services.bodies import save_chart
from verification.services.independence import name_subcontractor

HEAD = by("representative")
FIRM = {"name": "A firm", "address": "An address", "phone": "418 555-0199"}
FACT = {"kind": "consulting", "started_on": "2001-01-01", "description": "A fact"}
CONFLICT = {"ground": "1", "party": "Someone", "description": "Was employed", "confirms": "on"}


def body(tenant):
    return case(tenant).body.organization


@once
def subcontractor(tenant):
    return case(tenant).body.subcontractor(MARKER)


def subcontract(tenant):
    engagement = at("accepted")(tenant)
    return engagement, name_subcontractor(HEAD(tenant), engagement, subcontractor(tenant), "Sampling")


def overdue(tenant):
    year = case(tenant).reach("accepted").report.year
    case(tenant).firm_fact("verification", first_year=year - 6, last_year=year - 1)
    return case(tenant).engagement


def with_chart_file(tenant):
    return save_chart(HEAD(tenant), body(tenant), content=f"%PDF-1.7 {MARKER}".encode()).body


def with_key(tenant):
    return keys.key_of(body(tenant), "A body").body


class Reread(SimpleUploadedFile):
    """The same POST is sent several times."""

    def read(self):
        return self.file.getvalue()


def upload(tenant):
    return {"file": Reread("key.p12", key_file()), "file_password": FILE_PASSWORD}


ROUTES = [
    Route("verification:screening", at("appointed"), user=HEAD),
    Route("verification:firm_fact_add", at("appointed"), FACT, HEAD),
    Route(
        "verification:subcontract_add",
        at("accepted"),
        lambda tenant: {"subcontractor": subcontractor(tenant).pk, "work": "Sampling"},
        HEAD,
    ),
    Route("verification:subcontract_remove", subcontract, REASON, HEAD),
    Route("verification:rotation", overdue, REASON, HEAD),
    Route("verification:invalidate", at("issued"), CONFLICT, reauthenticates=True),
    Route("verification:body", body, user=HEAD),
    Route("verification:chart", body, {"outline": "Management"}, HEAD),
    Route("verification:chart_file", with_chart_file, user=HEAD),
    Route("verification:subcontractor_add", body, FIRM, HEAD),
    Route("verification:subcontractor_edit", lambda tenant: (body(tenant), subcontractor(tenant)), FIRM, HEAD),
    Route("verification:key_upload", body, upload, HEAD, reauthenticates=True),
    Route("verification:key_retire", with_key, {}, HEAD),
    Route("verification:check_file", audience=Audience.PUBLIC),
]
