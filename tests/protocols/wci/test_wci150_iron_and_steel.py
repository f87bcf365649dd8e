from tests.protocols.support import close_to, gases, reported, rows
from tests.protocols.wci.processes import balance, codes, errors, monitored, run, source, worked

DUST = {"R": 100, "C_R": 0.05}
CHARGE = {"I": 8000, "C_I": 0.04, "ST": 9000, "C_ST": 0.002, "SL": 1000, "C_SL": 0.003} | DUST
SINGLE = {"SC": 2000, "C_SC": 0.01, "FL": 500, "C_FL": 0.12, "CAR": 100, "C_CAR": 0.8}
LISTED = {
    "scrap": rows(SC=[1500, 500], C_SC=[0.002, 0.034]),
    "fluxes": rows(FL=[500], C_FL=0.12),
    "carbonaceous_materials": rows(CAR=[60, 40], C_CAR=[0.9, 0.65]),
}
REDUCED = {
    "Ore": 15000,
    "C_Ore": 0.001,
    "carbonaceous_materials": rows(CAR=[3000, 1000], C_CAR=[0.9, 0.75]),
    "other_materials": rows(OT=[200], C_OT=0.5),
    "I": 10000,
    "C_I": 0.04,
    "NM": 2000,
    "C_NM": 0.001,
} | DUST
# By paragraph: the list in a source for the whole plant, the inputs, and the tonnes of carbon emitted.
UNITS = {
    1: ("indurating_furnaces", {"T": 50000, "C_T": 0.012, "P": 45000, "C_P": 0.0002} | DUST, 600 - 9 - 5),
    2: ("oxygen_furnaces", CHARGE | SINGLE | {"BOG": 200, "C_BOG": 0.35}, 320 + 160 - 18 - 3 - 70 - 5),
    3: (
        "coke_ovens",
        {"CC": 10000, "C_CC": 0.8, "CO": 7500, "C_CO": 0.88, "BY": 400, "C_BY": 0.9, "COG": 1000, "C_COG": 0.45} | DUST,
        8000 - 6600 - 360 - 450 - 5,
    ),
    4: ("sinter", {"CAR": 500, "C_CAR": 0.8, "FE": 10000, "C_FE": 0.02, "S": 9000, "C_S": 0.001} | DUST, 600 - 9 - 5),
    5: ("arc_furnaces", CHARGE | SINGLE | {"EL": 20, "C_EL": 0.99}, 320 + 160 + 19.8 - 18 - 3 - 5),
    6: ("decarburization", {"Steel": 10000, "C_in": 0.015, "C_out": 0.0005} | DUST, 145 - 5),
    7: ("direct_reduction", REDUCED, 15 + 3450 + 100 - 400 - 2 - 5),
    8: ("blast_furnaces", REDUCED | {"fluxes": rows(F=[1000], C_F=0.12), "BG": 3000, "C_BG": 0.17}, 3158 + 120 - 510),
}
PLANT = source("WCI.153(b)(9)", **{key: [inputs] for key, inputs, _ in UNITS.values()})
OWN_FACTOR = source(
    "WCI.154(a)(2)",
    {"process": "Sinter", "material": "Sinter", "factors": {"EF": {"value": 0.07, "source": "Stack test"}}},
    Q=9000,
)


def pellets(contents):
    return source("WCI.153(b)(1)", periods=rows(T=[1000, 2000, 1000], C_T=contents, P=900, C_P=0.001, R=0))


WORKED = [
    *(balance(key, source(f"WCI.153(b)({n})", **inputs), carbon) for n, (key, inputs, carbon) in UNITS.items()),
    balance("listed", source("WCI.153(b)(5)", EL=20, C_EL=0.99, **CHARGE, **LISTED), 473.8),
    balance("by period", pellets([0.01, 0.02, 0.012]), 62 - 2.7),
    balance("whole plant", PLANT, sum(carbon for _, _, carbon in UNITS.values())),
    monitored("WCI.153(a)(1)", production=[{"product": "arc_steel", "M": 9000}]),
    worked("own factor", OWN_FACTOR, CH4=0.63),
    worked("monitored", source("WCI.154(a)(1)", {"process": "Sinter"}, periods=rows(CH4=[1, 2]), N_replaced=0), CH4=3),
]


def test_each_process_of_the_plant_is_reported_apart():
    assert reported(run(PLANT))["E_coke"] == close_to(585 * 3.664)


def test_a_missing_content_takes_its_neighbours():
    assert gases(run(pellets([0.01, None, 0.012]))) == close_to({"CO2": (44 - 2.7) * 3.664})


def test_no_content_defaults_to_zero():
    assert errors(source("WCI.153(b)(6)", Steel=1000, C_in=0.01, C_out=0.001, R=10)) == [("missing_value", "C_R")]


def test_a_negative_balance_warns_and_is_kept():
    given = source("WCI.153(b)(6)", Steel=1000, C_in=0.001, C_out=0.002, R=0)
    assert gases(run(given)) == close_to({"CO2": -3.664})
    assert "negative_result" in codes(given)


def test_a_unit_beside_the_whole_plant_and_no_methane_are_pointed_out():
    assert "counted_twice" in codes(PLANT, pellets(0.01))
    assert "source_left_out" in codes(PLANT, level="notice") - codes(PLANT, OWN_FACTOR, level="notice")
