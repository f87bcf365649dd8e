import pytest
from django.core.management import CommandError, call_command

from accounts.models import Organization, User
from demo import cast
from demo.plants import every_plant
from oversight.integrity import check_integrity
from oversight.models import RegisterEntry
from oversight.waiting import waiting, year_due
from oversight.years.lists import matching
from oversight.years.rows import rows_of
from reporting.models import Establishment, Receipt, Report
from tests.protocols.support import findings, result_of
from verification.models import Engagement


def test_the_demonstration_loads_once_with_a_report_at_each_stage_and_a_sign_in_for_each_role(
    db, client, capsys, settings, tmp_path
):
    settings.DATA_DIR = tmp_path
    call_command("demo", "--no-serve")
    printed, counts = capsys.readouterr().out, (User.objects.count(), Report.objects.count())
    call_command("demo", "--no-serve")
    assert (User.objects.count(), Report.objects.count()) == counts

    assert Report.objects.filter(versions=None).exists()
    assert set(Engagement.objects.values_list("status", flat=True)) == {"accepted", "issued"}
    assert Receipt.objects.earliest("pk").file.read(5) == b"%PDF-"
    assert Report.objects.filter(programme="wci", versions__filing__isnull=False, engagements__status="issued").exists()
    assert all("ficti" in each.name for model in (User, Organization, Establishment) for each in model.objects.all())
    assert RegisterEntry.objects.filter(version__isnull=False).exists()
    rows = rows_of(year_due())
    assert all(any(matching(rows, key)) for key in ("reported", "contaminants", "negative", "invalid", "determined"))
    assert all(each["count"] for each in waiting())
    assert check_integrity().problems == []
    for account in cast.ACCOUNTS:
        assert account.email in printed
        client.post("/accounts/login/", {"login": account.email, "password": printed.split()[-1]})
        assert client.get("/").status_code == 200
        client.logout()


def test_it_is_refused_in_production(db, settings):
    settings.PRODUCTION = True
    with pytest.raises(CommandError, match="production"):
        call_command("demo", "--no-serve")
    assert not User.objects.exists()


def test_it_is_refused_beside_real_data(organization):
    with pytest.raises(CommandError, match="DECLARA_DATA"):
        call_command("demo", "--no-serve")
    assert not User.objects.exists()


@pytest.mark.parametrize("plant", every_plant(), ids=lambda plant: plant.ministry_number)
@pytest.mark.parametrize("year", [2024, 2025, 2026])
def test_each_plant_could_be_filed(plant, year):
    sources = [{"name": name} | source for name, source in plant.sources(year).items()]
    result = result_of(*sources, year=year, verified=plant.verified, programme=plant.programme, **plant.settings)
    assert findings(result) == []
    assert not {"needed_to_file", "unusual_value"} & dict(findings(result, "warning")).keys()
    assert result["thresholds"]["verification"] is plant.verified
