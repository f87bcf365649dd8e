from tests.protocols.support import close_to, gases, reported, rows
from tests.protocols.wci.plants import calculated, changed, errors, source, warnings, worked

PLANT = {
    "Reactants": 30000,
    "Removed": 12000,
    "S_23": 5,
    "I_begin": 8,
    "I_end": 6,
    "recipients": [{"name": "Incinerator", "address": "1 Example Road", "OD": 20}],
}
STREAM = {"periods": rows(c_23=[0.03] * 52, F=200000), "HCFC_22": 10000}
PRODUCT = {"periods": rows(c_23=[0.02] * 52, c_22=0.8, O_22=210000, U_22=10000)}
DEVICE = {"conditions": rows(F_D=[240, 10], DE=[0.9999, 0.5]), "c_out": 1e-6, "c_test": 2e-6}
UPSETS, REPORT = {"upsets": "Logged by the operators"}, {"destruction_report": "Sent on 3 May"}
LEAKS = {"n": 8000, "c_23_L": 0.1, "types": rows(equipment=["gas_valves", "connectors"], N_G=[2, 1], N_L=[300, 1000])}
LEAKED = 8 * 0.1 * (2 * 0.0782 + 300 * 0.000131 + 0.113 + 1000 * 0.000081)
VENTS = {"ER_T": 0.2, "PR_T": 1250, "vent_periods": rows(PR=[1250, 1000], l=700)}

BALANCE = source("WCI.123(c)", "", PLANT | STREAM, **UPSETS)
OXIDIZER = source("WCI.123(d)", "", PLANT | PRODUCT | DEVICE | LEAKS | VENTS, measured="hcfc_22", **UPSETS, **REPORT)
DESTRUCTION = source("WCI.123(d)(3)", "", DEVICE, **REPORT)
WORKED = [
    worked("stream, stock drawn down", BALANCE, HFC_23=312 - 5 - 20 + 2),
    worked(
        "HCl, with destruction",
        source("WCI.123(c)", "", PLANT | PRODUCT | DEVICE | {"HCFC_22": 10000}, measured="hcl", **UPSETS, **REPORT),
        HFC_23=52 * 0.025 * 203 - 23 - (240 * 0.9999 + 5),
    ),
    worked("oxidizer", OXIDIZER, HFC_23=LEAKED + 0.2 * 1.8 * 0.7 + 5.024),
    worked("destruction", DESTRUCTION, HFC_23=5.024),
]


def test_what_is_generated_and_produced_is_derived():
    figures = reported(calculated(OXIDIZER))
    assert [figures[symbol] for symbol in ("G_23", "HCFC_22", "LF", "E_L")] == close_to(
        [52 * 0.025 * 203, 52 * 203, 1.015, LEAKED]
    )


def test_a_lost_concentration_takes_its_neighbours_and_a_lost_mass_does_not():
    weeks = rows(c_23=[0.02, None, 0.04] + [0.03] * 49, F=200000)
    assert gases(calculated(changed(BALANCE, periods=weeks))) == close_to(WORKED[0].tonnes)
    assert errors(changed(BALANCE, periods=rows(c_23=0.03, F=[1e5, None, 1e5]))) == [("missing_value", "periods.2.F")]


def test_a_higher_outlet_concentration_calls_for_a_new_efficiency():
    assert warnings(changed(DESTRUCTION, c_out=3e-6)) == ["needed_to_file"]


def test_an_efficiency_in_per_cent_is_refused():
    assert errors(changed(DESTRUCTION, conditions=[{"F_D": 240, "DE": 99.99}])) == [("out_of_range", "conditions.1.DE")]
