from tests.protocols.support import Worked, close_to, findings, gases, reported, result_of, rows

STOCKS = {"I_B": 600, "I_E": 500, "A": 4000, "X": 100, "S": 1200}  # 4,000 kg consumed, before any residue
NOTES = {"apportioning_model": "Wafer passes"}
ABATED = {"abatement_systems": "Six burn-wet units, certified"}
CONTAINERS = [
    {"N": 50, "F": 40, "W": 4},
    {"N": 20, "F": 30, "residue": "pressure", "M": 200, "p": 150000, "V": 0.044, "Z": 0.97, "T": 294},
]
AFTER_RESIDUES = 4000 - 50 * 4 - 20 * (200 * 150000 * 0.044 / (0.97 * 8.314 * 294)) / 1000
FLUID = {"rho": 1.68, "I_D": 642, "I_F": 518.5, "NC_R": 87.3, "NC_N": 164.8, "TF_A": 1236, "TF_T": 211.4}
FLUID_LOST = 1.68 * (642 - 518.5 + 87.3 - 164.8 + 1236 - 211.4) / 1000


def using(product, gas, processes, containers=(), **more):
    inputs = STOCKS | {"processes": processes, "containers": list(containers)}
    return {"method": "QC.28.3.1", "product": product, "gas": gas, "inputs": inputs} | NOTES | more


def only(process, **more):
    return [{"process": process, "f": 1} | more]


def fluid(gas, inputs=FLUID, **more):
    return {"method": "QC.28.3.3", "gas": gas, "inputs": inputs} | more


ETCHED, CLEANED = AFTER_RESIDUES * 0.7 * (1 - 0.5 * 0.6 * 0.9) / 1000, AFTER_RESIDUES * 0.3 / 1000

WORKED = [
    Worked(
        "MEMS, default abatement",
        using(
            "mems",
            "c-C4F8",
            [{"process": "etch", "f": 0.7, "a": 0.5, "UT": 0.9}, {"process": "cvd", "f": 0.3, "a": 0}],
            CONTAINERS,
            abatement="default",
            **ABATED,
        ),
        {"c-C4F8": ETCHED * 0.2 + CLEANED * 0.1, "CF4": ETCHED * 0.2 + CLEANED * 0.1, "C2F6": ETCHED * 0.2},
    ),
    Worked("LCD", using("lcd", "c-C4F8", only("etch")), {"c-C4F8": 0.4, "CF4": 4 * 0.009, "HFC-23": 4 * 0.02}),
    Worked("remote NF3", using("mems", "NF3", only("cvd_remote")), {"NF3": 4 * 0.02, "CF4": 4 * 0.02}),
    Worked("photovoltaic", using("photovoltaic", "C3F8", only("cvd")), {"C3F8": 4 * 0.1, "CF4": 4 * 0.2}),
    Worked(
        "within the ranges, measured abatement",
        using(
            "wafers_300",
            "NF3",
            only("remote_plasma_cleaning", EF=0.02, P_CF4=0.01, a=1, UT=0.95, DRE=0.9, DRE_CF4=0.7),
            abatement="measured",
            **ABATED,
        ),
        {"NF3": 4 * 0.02 * (1 - 0.9 * 0.95), "CF4": 4 * 0.01 * (1 - 0.7 * 0.95)},
    ),
    Worked(
        "measured factors",
        using(
            "larger_wafers", "CF4", only("ashing", EF=0.6, P_C2F6=0.05, P_C3F8=0, P_CHF3=0.01), factor_source="Tests"
        ),
        {"CF4": 2.4, "C2F6": 0.2, "C3F8": 0, "HFC-23": 0.04},
    ),
    Worked("an unlisted gas", using("mems", "C4F6", only("etch")), {"CF4": 4 * 0.3, "C2F6": 4 * 0.2}),
    Worked(
        "N2O",
        {
            "method": "QC.28.3.2",
            "factor_source": "Tool maker’s tests",
            "inputs": STOCKS
            | {
                "processes": rows(
                    process=["deposition", "other", "deposition"], f=[0.5, 0.2, 0.3], U_measured=[None, None, 0.35]
                )
            },
        }
        | NOTES,
        {"N2O": 4 * (0.5 * 0.8 + 0.2 + 0.3 * 0.65)},
    ),
    Worked("fluid", fluid("C6F14"), {"C6F14": FLUID_LOST}),
    Worked("lost records", fluid("C6F14", {"E_before": 1200, "E_after": 300}, records="rates"), {"C6F14": 12 * 0.125}),
    Worked("an unlisted fluid", fluid("unlisted", fluid_description="Perfluoropolyether"), {"CO2e": 0}),
]


def test_a_gas_with_no_warming_potential_is_reported_in_tonnes_and_in_no_total():
    result = result_of(using("mems", "C4F6", only("etch")))
    assert reported(result)["E_C4F6"] == close_to(0.4)
    assert float(result["totals"]["by_type"]["other"]) == close_to(1.2 * 6500 + 0.8 * 9200)
    assert [code for code, _ in findings(result, "notice")] == ["no_warming_potential"]
    assert reported(WORKED[-1].result())["GHG_HT"] == close_to(FLUID_LOST)


def test_no_default_for_the_unused_fraction_is_never_zero():
    assert findings(result_of(using("lcd", "SF6", only("cvd")))) == []
    assert findings(result_of(using("lcd", "CF4", only("cvd")))) == [("missing_value", "processes.1.EF")]


def test_no_value_is_assumed_within_a_range():
    assert findings(result_of(using("wafers_200", "CF4", only("oxide_etch")))) == [("missing_value", "processes.1.EF")]


def test_a_factor_outside_its_range_or_with_no_range_warns():
    processes = rows(process=["oxide_etch", "metal_etch", "ashing"], f=[0.5, 0.3, 0.2], EF=[0.8, 0.81, 0.5])
    result = result_of(using("wafers_200", "CF4", processes))
    assert findings(result, "warning") == [("unusual_value", "processes.2.EF"), ("unusual_value", "processes.3.EF")]
    assert "0.2 to 0.8" in result["findings"][0]["message"]
    assert gases(result) == close_to({"CF4": 4 * (0.4 + 0.243 + 0.1)})


def test_all_the_gas_must_be_apportioned():
    assert findings(result_of(using("mems", "SF6", only("etch", f=0.9)))) == [("out_of_range", "processes")]


def test_a_residue_in_grams_is_refused():
    source = using("mems", "SF6", only("etch"), [{"N": 1, "F": 40, "W": 4000}])
    assert findings(result_of(source)) == [("out_of_range", "containers.1.F")]


def test_an_abated_fraction_needs_the_kind_of_abatement_and_takes_the_ladder():
    source = using("mems", "SF6", only("etch", a=0.5, UT=1))
    assert findings(result_of(source)) == [("missing_value", "abatement")]
    gap = using("mems", "SF6", only("etch", name="Etchers", a=None, UT=1), abatement="default")
    assert gases(result_of(gap | {"history": {"Etchers/a": 0.5}})) == close_to({"SF6": 4 * 0.2 * 0.7})


def test_a_missing_density_takes_the_ladder_and_a_missing_volume_names_the_rule_for_fluids():
    result = result_of(fluid("C6F14", FLUID | {"rho": None}, history={"rho": 1.68}))
    assert (gases(result), result["sources"][0]["substituted"]) == (close_to({"C6F14": FLUID_LOST}), 1)
    assert "emission rates" in result_of(fluid("C6F14", FLUID | {"I_F": None}))["findings"][0]["message"]
