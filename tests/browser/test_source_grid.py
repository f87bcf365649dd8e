import pytest

from reporting.services import drafts


@pytest.fixture
def form(visitor, owner, establishment):
    report = drafts.open_report(owner, establishment, 2023, False)
    page = visitor(owner).go(f"/reports/{report.pk}/sources/new/?method=QC.1.3.2:1-2")
    return page.choose("ask.fuel", "peat")


def test_the_grid_takes_what_a_spreadsheet_pastes_and_loses_nothing(form):
    form.paste("in.periods.11.Fuel", "1\t9\n2\t9,1\n3\t9,2\n4\t9,3\n")
    assert form.value("in.periods.14.HHV") == "9,3"

    form.paste("in.periods.11.Fuel", "7\t8\t9\n").sees("Rien n’a été collé")
    assert form.value("in.periods.11.Fuel") == "1"

    form.page.get_by_role("button", name="trimestres").click()
    form.choose("ask.fuel", "wood_waste")
    assert (form.value("in.periods.4.period"), form.value("in.periods.13.Fuel")) == ("2023-T4", "3")

    form.page.get_by_role("button", name="Retirer la ligne 12").click()
    form.page.locator('[name="in.periods.12.Fuel"]').wait_for(state="detached")
    form.page.get_by_role("button", name="Ajouter une ligne").click()
    form.page.locator('[name="in.periods.15.Fuel"]').wait_for()
    assert form.value("in.periods.13.Fuel") == "3"
