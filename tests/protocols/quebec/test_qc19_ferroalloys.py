from tests.protocols.quebec.metals import LISTED, balance, monitored, source, total
from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows

SINGLE = source(
    "QC.19.3.2",
    RA=68000,
    C_RA=0.75,
    CE=3600,
    C_CE=0.95,
    ORE=130000,
    C_ORE=0.0006,
    MF=3000,
    C_MF=0.12,
    FEA=67000,
    C_FEA=0.001,
    NAM=15000,
    C_NAM=0.02,
) | {"alloy": "Ferrosilicon 75%"}
SILICON = source(
    "QC.19.3.2",
    agents=[{"name": "Coal", "RA": 40000, "C_RA": 0.8}, {"name": "Wood chips", "RA": 60000, "C_RA": 0.25, "f_bio": 1}],
    CE=4000,
    C_CE=0.95,
    ores=rows(ORE=[120000], C_ORE=0),
    products=rows(FEA=[45000], C_FEA=0.001),
)
METHANE = source("QC.19.4", products=rows(alloy=["silicon_metal", "ferrosilicon_75"], FEA=[40000, 20000]))

WORKED = [
    balance("one of each", SINGLE, 51000 + 3420 + 78 + 360 - 67 - 300),
    balance("with wood chips", SILICON, 32000 + 15000 + 3800 - 45),
    Worked("sprinkle charging", METHANE | {"charging": "sprinkle"}, {"CH4": 40000 * 0.0012 + 20000 * 0.0010}),
    monitored("QC.19.3.1", materials=LISTED),
]


def test_wood_chips_are_biomass_used_not_burned():
    result = result_of(SILICON)
    assert total(result, "biomass_other_co2") == close_to(50755 * 3.664 * 15000 / 50800)
    assert total(result, "biomass_combustion_co2") == 0


def test_the_charging_mode_must_be_chosen_and_selects_the_factor():
    assert findings(result_of(METHANE)) == [("missing_value", "charging")]
    assert gases(result_of(METHANE | {"charging": "batch"})) == close_to({"CH4": 60 + 26})
    assert gases(result_of(METHANE | {"charging": "sprinkle_hot"})) == close_to({"CH4": 28 + 10})


def test_a_report_without_ch4_is_reminded_of_it():
    assert "source_left_out" in dict(findings(result_of(SILICON), "notice"))
    assert "source_left_out" not in dict(findings(result_of(SILICON, METHANE | {"charging": "batch"}), "notice"))
