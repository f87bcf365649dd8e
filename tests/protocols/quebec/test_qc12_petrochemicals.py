from dataclasses import replace

from tests.protocols.quebec import test_qc09_refineries as refinery
from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows


def process(inputs, **more):
    return {"method": "QC.12.3.1", "inputs": inputs} | more


def material(name, **columns):
    return [{"name": name, "months": rows(**columns)}]


def by_material(result):
    return {each["symbol"]: [float(row["value"]) for row in each["rows"]] for each in result["sources"][0]["reported"]}


OIL = material("Oil", Q_F=[12640, 11970], C_F=[0.903, 0.897])
BLACK = material("Carbon black", Q_P=[7915, 7260], C_P=0.97)
ETHANE = material("Ethane", V_GI=[21480, 23110], C_GI=0.8, MM_GI=30.1)
ETHYLENE = material("Ethylene", V_GP=[18930, 17470], C_GP=0.856, MM_GP=28.05)
OIL_C, BLACK_C = 12640 * 0.903 + 11970 * 0.897, 15175 * 0.97
ETHANE_C, ETHYLENE_C = 44590 * 0.8 * 30.1 / 24.06, 36400 * 0.856 * 28.05 / 24.06
CARBON_BLACK = process({"feedstocks": OIL, "products": BLACK})
ONE_MONTH = {"feedstocks": rows(Q_F=[100, 20], C_F=0.9), "products": rows(Q_P=[60], C_P=0.97)}
ANNUAL = {"annual_feedstocks": rows(Q_F=[100, 20], C_F=0.9), "annual_products": rows(Q_P=[60], C_P=0.97)}

SECTIONS = {
    "QC.9.3.1": "QC.12.3.2",
    "QC.9.3.5": "QC.12.3.3",
    "QC.9.3.2": "QC.12.3.4",
    "QC.9.3.9": "QC.12.3.5",
    "QC.9.3.6": "QC.12.3.6",
}
AS_AT_A_REFINERY = {
    (case.source["method"], case.source["equation"]): replace(
        case, source=case.source | {"method": SECTIONS[case.source["method"]]}
    )
    for case in refinery.WORKED
    if case.source["method"] in SECTIONS
}

WORKED = [
    Worked("12-2", CARBON_BLACK, {"CO2": (OIL_C - BLACK_C) * 3.664}),
    Worked("12-1", process({"feedstocks": ETHANE, "products": ETHYLENE}), {"CO2": (ETHANE_C - ETHYLENE_C) * 3.664}),
    Worked("12-2 by month", process({"months": [ONE_MONTH]} | ANNUAL), {"CO2": (108 - 58.2) * 3.664}),
    Worked(
        "gas and liquid in, solid out",
        process(
            {
                "gas_feedstocks": ETHANE,
                "liquid_feedstocks": material("Naphtha", V_F=[500, 300], rho=0.7, C_F=0.84),
                "mass_products": BLACK,
            },
            equation="mixed",
        ),
        {"CO2": (ETHANE_C + 800 * 0.7 * 0.84 - BLACK_C) * 3.664},
    ),
    Worked(
        "monitored",
        process(refinery.MONITORED | {"mass_feedstocks": rows(name=["Oil"], Q_F=900, C_F=0.9)}, equation="cems"),
        {"CO2": 2100},
    ),
    *AS_AT_A_REFINERY.values(),
]


def test_each_material_s_year_is_derived_and_production_is_reported_from_2014():
    figures = by_material(result_of(CARBON_BLACK))
    assert {symbol: value for symbol, (value,) in figures.items()} == close_to(
        {"Q_F_a": 24610, "C_F_a": OIL_C / 24610, "Q_P_a": 15175, "C_P_a": 0.97}
    )
    assert "Q_P_a" not in by_material(result_of(CARBON_BLACK, year=2013))


def test_the_equation_s_own_shape_calculates_and_asks_for_the_annual_totals():
    result = result_of(process({"months": [ONE_MONTH, {}]}))
    assert gases(result) == close_to({"CO2": 49.8 * 3.664})
    assert ("needed_to_file", "annual_feedstocks") in findings(result, "warning")


def test_only_a_negative_total_warns():
    parts = result_of(process({"gas_feedstocks": ETHANE, "mass_products": BLACK}, equation="mixed"))
    total = result_of(process({"mass_products": BLACK}, equation="mixed"))
    assert "negative_result" not in dict(findings(parts, "warning"))
    assert "negative_result" in dict(findings(total, "warning"))
    assert gases(total) == close_to({"CO2": -BLACK_C * 3.664})


def test_a_mixed_balance_of_nothing_is_refused():
    assert findings(result_of(process({}, equation="mixed", by_mass="no"))) == [("missing_value", "by_liquid")]


def test_a_flare_beside_the_balance_warns_until_its_gas_is_deducted_or_it_serves_another_unit():
    flare = AS_AT_A_REFINERY["QC.9.3.5", "9-13"].source

    def warns(*sources):
        return "counted_twice" in dict(findings(result_of(*sources), "warning"))

    assert warns(CARBON_BLACK, flare)
    assert warns(CARBON_BLACK | {"unit": "A"}, flare | {"unit": "A"})
    assert not warns(CARBON_BLACK | {"unit": "A"}, flare | {"unit": "B"})
    assert not warns(CARBON_BLACK | {"off_gas_deducted": "yes"}, flare)


def test_tanks_and_leaks_are_verified_unlike_a_refinery_s():
    totals = result_of(*(case.source for case in AS_AT_A_REFINERY.values()), year=2014)["totals"]
    assert float(totals["excluded_co2e"]) == 0


def test_a_flare_is_sampled_quarterly():
    flare = {"method": "QC.12.3.3", "equation": "9-11", "inputs": {"periods": rows(Flare=10, HHV=[40, 41, 42, 43])}}
    assert findings(result_of(flare), "warning") == []
