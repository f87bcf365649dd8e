from tests.protocols.wci.plants import changed, errors, source, worked

STOCKS = {"I_B": 600, "I_E": 500, "A": 4000, "X": 100, "S": 1200}  # 4,000 kg, before any residue
BY_PRESSURE = {"N": 20, "F": 30, "residue": "pressure", "M": 71, "p": 150000, "V": 0.044, "Z": 0.97, "T": 294}
USED = (4000 - 20 * 71 * 150000 * 0.044 / (0.97 * 8.314 * 294) / 1000) / 1000
LEFT = 1 - 0.5 * 0.6 * 0.9


def using(method, process, containers=(), **more):
    inputs = STOCKS | {"processes": [{"f": 1} | process], "containers": list(containers)}
    return source(method, "", inputs, apportioning_model="Wafer passes", **more)


def wafers(unused):
    return using(
        "WCI.113(a)",
        {"process": "remote_plasma_cleaning", "EF": unused, "B_CF4": 0.01},
        product="wafers_300",
        gas="NF3",
    )


MEMS = using(
    "WCI.113(a)",
    {"process": "cvd_remote", "a": 0.5, "UT": 0.9},
    [BY_PRESSURE],
    product="mems",
    gas="NF3",
    abatement="default",
    abatement_systems="Six certified units",
)
FLUID = source(
    "WCI.113(f)", "", {"rho": 1.7, "I_b": 600, "P": 1200, "N": 150, "R": 80, "I_e": 500, "D": 230}, gas="C6F14"
)
RATES = {"E_before": 1200, "E_after": 450, "n_after": 3}

WORKED = [
    worked("abated", MEMS, NF3=USED * 0.02 * LEFT, CF4=USED * 0.02 * LEFT),
    worked("within the ranges", wafers(0.02), NF3=0.08, CF4=0.04),
    worked("N2O", using("WCI.113(c)", {"process": "deposition"}), N2O=3.2),
    worked("fluid", FLUID, C6F14=1.7),
    worked("lost records", FLUID | {"inputs": RATES, "records": "rates", "missing_data": "The stock card"}, C6F14=1.5),
]


def test_a_factor_outside_the_printed_range_is_refused():
    assert errors(wafers(0.5)) == [("out_of_range", "processes.1.EF")]


def test_a_negative_balance_is_refused():
    assert errors(changed(MEMS, I_E=9000)) == [("out_of_range", "I_E")]
    assert errors(changed(FLUID, I_e=9000)) == [("out_of_range", "I_e")]


def test_only_a_fluid_may_be_estimated():
    def estimating(content, symbol):
        return changed(content, **{symbol: None}) | {"estimates": {symbol: {"value": 1000, "basis": "Invoices"}}}

    assert ("missing_value", "A") in errors(estimating(MEMS, "A"))
    assert errors(estimating(FLUID, "P")) == []
