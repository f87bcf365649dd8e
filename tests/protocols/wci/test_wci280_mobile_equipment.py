from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows
from tests.protocols.wci.support import WCI


def fleet(paragraph, fuel, quarters, **choices):
    return {"method": f"WCI.283({paragraph})", "fuel": fuel, "inputs": {"quarters": quarters}} | choices


def diesel(litres, biodiesel=0):
    return {"CO2": litres * 2.663e-3 + biodiesel * 32.06 * 70e-6, "CH4": litres * 0.133e-6, "N2O": litres * 0.4e-6}


LOADER = {"h": 1000, "hp": 400, "LF": 0.5, "BSFC": 0.2}
BLEND = fleet("a", "diesel", rows(Q=[100000] * 4, P_bio=[0, 5, 5, 2]))
WORKED = [
    Worked("a blend that varies", BLEND, diesel(388000, 12000), WCI),
    Worked(
        "rated power",
        fleet("b", "diesel", [{"machines": [LOADER, LOADER | {"hp": 100}], "P_bio": 5}] * 4),
        diesel(190000, 10000),
        WCI,
    ),
    Worked(
        "site rates",
        fleet(
            "c",
            "propane",
            [{"operations": rows(h=[500, 100], FR=[4, 6])}] * 3 + [{"operations": [{"h": 0}]}],
            study="Two weeks of logs",
        ),
        {"CO2": 7800 * 1.51e-3, "CH4": 7800 * 0.024e-6, "N2O": 7800 * 0.108e-6},
        WCI,
    ),
]


def test_biofuel_is_reported_apart_and_nothing_is_verified():
    result = result_of(BLEND, **WCI)
    assert float(result["totals"]["biomass_combustion_co2"]) == close_to(12000 * 32.06 * 70e-6)
    assert float(result["totals"]["verifiable_co2e"]) == 0
    assert (reported(result)["Fuel"], reported(result)["Fuel_bio"]) == (388000, 12000)


def test_a_gas_with_no_factor_is_left_out_until_the_filer_gives_one():
    source = fleet("a", "natural_gas", rows(Q=[1000] * 4))
    result = result_of(source, **WCI)
    assert gases(result) == close_to({"CO2": 4 * 1.916})
    assert "no_factor" in dict(findings(result, "notice"))
    own = {"factors": {"EF_CH4": {"value": 9, "source": "National inventory"}}}
    assert gases(result_of(source | own, **WCI))["CH4"] == close_to(0.036)


def test_a_load_factor_in_per_cent_is_refused():
    result = result_of(
        fleet("b", "diesel", [{"machines": [LOADER | {"LF": 50}]}, *[{"machines": [LOADER]}] * 3]), **WCI
    )
    assert [code for code, _ in findings(result)] == ["out_of_range"]
