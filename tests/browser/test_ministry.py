from oversight.models import Notice
from oversight.staff import StaffRole
from tests.oversight.acts import in_days
from tests.oversight.conftest import make_staff
from tests.oversight.years import FIRST_LATE_MINUTE, YEAR, filed, site


def test_an_auditor_goes_from_the_year_to_a_request_and_a_penalty(visitor, owner):
    filed(owner, site(owner, "Papeterie fictive", y2022=30000), when=FIRST_LATE_MINUTE)
    auditor = visitor(make_staff("Test auditor", StaffRole.AUDITOR)).go(f"/admin/years/{YEAR}/")
    auditor.sees("Jump from last year").click("Filed after the deadline").click("Papeterie fictive")
    establishment = auditor.path
    auditor.click("Ask for information or a correction")
    auditor.submit(kind="information", subject="Baisse du total", text="Pourquoi?", due_on=in_days(10))
    visitor(owner).go("/").click("Baisse du total").submit(text="Un four était arrêté.").sees("Un four était arrêté.")

    auditor.go(establishment).click("Prepare a notice").submit(person="other").sees("1\u00a0500")
    assert not Notice.objects.exists()
    auditor.submit(imposes_penalty="yes", instructions="Texte fictif.", signatory_title="Direction").sees("AV-2023-")
    assert Notice.objects.get().amount == 1500
