import hashlib

from accounts.models import Role
from accounts.services.organizations import change_membership
from api.models import Scope
from reporting.models import Filing
from tests.api.calling import errors_of, program_of
from tests.factories import make_member
from tests.reporting.samples import TOTAL_OF_BOTH, boiler, edit, make_report
from tests.verification.stages import Case

STATEMENT = {"description": "A fictional reading is corrected.", "circumstances": "It was copied wrongly."}


def attestation(program, report):
    preview = program.json("preview_filing", report)
    return {"revision": preview["revision"], "digest": preview["digest"], "title": "Manager", "attested": True}


def test_a_filing_sent_twice_is_filed_once_and_its_digest_can_be_checked(program, report):
    sent = attestation(program, report)
    version = program.json("file_report", report, body=sent)
    assert program.json("file_report", report, body=sent) == version
    assert (version["totals"]["co2e"], version["filing"]["signatory_name"]) == (TOTAL_OF_BOTH, "Test owner")
    assert hashlib.sha256(program("get_sealed_version", version["id"]).content).hexdigest() == sent["digest"]
    assert program.json("preview_filing", report)["is_filed"]
    actions = [each["action"] for each in program.json("list_events", report)["results"]]
    assert (actions.count("report.filed"), actions.count("report.filed_by_token")) == (1, 1)


def test_filing_takes_the_file_scope_a_signatory_and_the_attestation(program, owner, organization, report):
    sent, signatory = attestation(program, report), make_member(organization)
    demoted = program_of(signatory, [Scope.FILE])
    change_membership(owner, signatory.memberships.get(), Role.PREPARER, establishments=None, is_administrator=False)
    for caller in (demoted, program_of(owner, [Scope.WRITE, Scope.MANAGE])):
        assert caller("file_report", report, body=sent).status_code == 403
    assert errors_of(program("file_report", report, body=sent | {"attested": False})).keys() == {"attested"}
    assert not Filing.objects.exists()


def test_only_what_was_previewed_is_filed(program, establishment, report):
    sent = attestation(program, report)
    program.json("change_establishment", establishment, body={"name": "Renamed since"})
    assert program("file_report", report, body=sent).status_code == 409


def test_a_report_with_errors_says_why_it_cannot_be_filed(program, owner, report):
    edit(owner, report, "Boiler", boiler(None))
    (obstacle,) = program.json("preview_filing", report)["obstacles"]
    refused = program("file_report", report, body=attestation(program, report))
    assert (refused.status_code, refused.json()["message"]) == (422, obstacle)


def test_filing_again_is_a_notice_of_correction(program, owner, establishment):
    report = make_report(owner, establishment, subject_to_verification=True, sources={"Boiler": boiler("20000")})
    first = program.json("file_report", report, body=attestation(program, report))
    edit(owner, report, "Boiler", boiler("20001"))
    assert program.json("preview_filing", report)["correction"]["outcome"] == "attestation"
    assert program.json("preview_filing", report, query={"estimate": 25000})["correction"]["outcome"] == "verification"

    sent = attestation(program, report)
    assert "correction.circumstances" in errors_of(program("file_report", report, body=sent | {"correction": {}}))
    for incomplete in (sent, sent | {"correction": STATEMENT}):
        assert program("file_report", report, body=incomplete).status_code == 422
    attested = sent | {"correction": STATEMENT | {"attests_under_thresholds": True}}
    notice = program.json("get_correction", program.json("file_report", report, body=attested)["id"])
    assert (notice["corrects"], notice["description"]) == (first["id"], STATEMENT["description"])
    outcomes = [each["filing"]["outcome"] for each in program.json("list_versions", report)["results"]]
    assert outcomes == [None, "attestation"]


def test_the_emitter_answers_findings_and_sees_the_conclusion_only_once_issued(program, owner, report):
    case = Case(owner, report).reach("sent")
    number = case.finding("10.5").number
    program.json("answer_finding", case.pk, number, body={"text": "The invoice is a duplicate."})
    (finding,) = program.json("list_findings", case.pk)["results"]
    assert (finding["tonnes"], finding["messages"][0]["from_emitter"]) == ("10.500", True)

    case.conclude(opinion="qualified", qualifications="A fictional reservation.")
    assert "fictional reservation" not in program("get_verification", case.pk).text
    assert program("get_verification_report", case.pk).status_code == 404
    case.review()
    case.issue()
    assert program.json("get_verification", case.pk)["issued"]["conclusion"]["opinion"] == "qualified"
