import json

import pytest

from protocols.commands import calculate as command
from protocols.editions import InvalidEdition, read_edition
from protocols.programmes import calculate
from tests.protocols.support import close_to, document, findings, gases

BOILER = {"method": "QC.1.3.1", "fuel": "natural_gas", "use": "industrial", "inputs": {"Fuel": 1000}}
GAS_ROW = {"key": "natural_gas", "en": "Natural gas", "fr": "Gaz naturel", "CO2": "1.926", "CO2_GJ": "50.26"}
METHANE = {"key": "CH4", "en": "Methane", "fr": "Méthane", "GWP": 28}


def edition(first_year=2024, **tables):
    return {"format": 1, "programme": "quebec", "first_year": first_year, "citation": "A.M. fictif", "tables": tables}


def under(content, source=BOILER, year=2024):
    return calculate(document(source, year=year), trace=True, amendments=read_edition(content))


@pytest.mark.parametrize(("year", "factor"), [(2023, 49.01), (2024, 50.26), (2026, 50.26)])
def test_a_published_row_holds_from_its_first_year(year, factor):
    assert gases(under(edition(**{"1-4": [GAS_ROW]}), year=year))["CO2"] == close_to(38.32 * factor)


def test_a_published_factor_is_cited_and_is_no_longer_a_stand_in():
    own = {"factors": {"EF_CO2": {"value": 45, "source": "Mine"}}}
    factors = under(edition(**{"1-4": [GAS_ROW]}))["sources"][0]["trace"]["factors"]
    assert next(each["basis"]["citation"]["fr"] for each in factors if each["table"] == "1-4") == "A.M. fictif"
    assert findings(under(edition(**{"1-4": [GAS_ROW]}), BOILER | own)) == [
        ("method_not_allowed", "factors.EF_CO2.value")
    ]


def test_a_later_change_that_we_hold_still_wins_over_an_earlier_edition():
    content = edition(2019, **{"A.1": [METHANE]})
    assert [under(content, year=year)["gwp"]["CH4"] for year in (2018, 2019, 2021)] == ["21", "28", "25"]


def test_a_struck_row_is_gone():
    struck = edition(**{"1-4": [{"key": "natural_gas", "struck": True}]})
    assert findings(under(struck)) == [("method_not_allowed", "fuel")]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (edition(**{"1-99": [GAS_ROW]}), "not known"),
        (edition(**{"1-4": [GAS_ROW | {"CO2": "1,926"}]}), "Table 1-4, row 1, “CO2”: “1,926” can be read two ways"),
        (edition(**{"1-4": [GAS_ROW | {"CO2": -1}]}), "negative"),
        (edition(**{"1-4": [GAS_ROW, GAS_ROW]}), "twice"),
        (edition(**{"1-4": [{"key": "natural_gas", "en": "a", "fr": "b", "CO2": 1}]}), "“CO2_GJ”: A value is needed"),
        (edition(**{"A.1": [METHANE | {"GWP": None}]}), "Every report needs"),
        (edition(1990, **{"1-4": [GAS_ROW]}), "outside every edition"),
    ],
)
def test_a_faulty_edition_is_refused_with_its_table_row_and_cause(content, reason):
    with pytest.raises(InvalidEdition) as refusal:
        read_edition(content)
    assert reason in refusal.value.reasons[0].en


def test_calculate_takes_an_edition_file(tmp_path, capsys):
    (tmp_path / "report.json").write_text(json.dumps(document(BOILER, year=2024)))
    arguments = [str(tmp_path / "report.json"), "--format", "json", "--edition-file", str(tmp_path / "edition.json")]
    (tmp_path / "edition.json").write_text(json.dumps(edition(**{"A.1": [METHANE]})))
    assert command.main(arguments) == 0
    assert json.loads(capsys.readouterr().out)["gwp"]["CH4"] == "28"
    (tmp_path / "edition.json").write_text(json.dumps(edition()))
    assert command.main(arguments) == 2
