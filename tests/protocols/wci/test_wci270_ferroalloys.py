from tests.protocols.support import by_row, close_to, reported, rows
from tests.protocols.wci.processes import balance, errors, monitored, run, source, worked

METHOD = {"contents_from": "Supplier for the coal; samples for the rest"}
SINGLE = {
    "name": "EAF 1",
    "alloy": "Silicon",
    "RA": 10000,
    "C_RA": 0.7,
    "EL": 500,
    "C_EL": 0.9,
    "Ore": 20000,
    "C_Ore": 0.001,
    "FL": 100,
    "C_FL": 0.12,
    "PR": 8000,
    "C_PR": 0.001,
    "NP": 1000,
    "C_NP": 0.02,
}
LISTED = {
    "name": "EAF 1",
    "agents": rows(RA=[6000, 8000], C_RA=[0.75, 0.25], f_bio=[0, 1]),
    "EL": 500,
    "C_EL": 0.9,
    "ores": rows(Ore=[20000], C_Ore=0.001),
    "products": rows(PR=[5000, 3000], C_PR=0.001),
}
PLANT = source("WCI.273(b)", METHOD, furnaces=[SINGLE, SINGLE | {"name": "EAF 2", "RA": 9000}], Capacity=20000)
METHANE = source(
    "WCI.273(c)",
    furnaces=[
        {
            "name": "EAF 1",
            "products": rows(charging="batch", alloy=["silicon_metal", "ferrosilicon_75"], M=[8000, 1000]),
        },
        {"name": "EAF 2", "products": rows(charging="sprinkle_hot", alloy=["ferrosilicon_90"], M=5000)},
    ],
)

WORKED = [
    balance("two furnaces", PLANT, 7454 + 6754),
    balance("listed, with wood chips", source("WCI.273(b)", METHOD, furnaces=[LISTED], Capacity=9000), 6500 + 470 - 8),
    worked("each furnace its own charging", METHANE, CH4=12 + 1.3 + 3),
    monitored("WCI.273(a)(1)", furnaces=[{"name": "EAF 1", "products": rows(M=[8000])}], Capacity=9000),
]


def test_each_furnace_is_reported_and_counted():
    result = run(PLANT)
    assert by_row(result, "E_EAF") == close_to([7454 * 3.664, 6754 * 3.664])
    assert reported(result)["k"] == 2
    assert by_row(run(METHANE), "E_CH4") == close_to([13.3, 3])


def test_production_for_methane_cannot_be_estimated():
    address = "furnaces.1.products.1.M"
    given = source("WCI.273(c)", furnaces=[{"products": [{"charging": "batch", "alloy": "silicon_metal", "M": None}]}])
    assert ("missing_value", address) in errors(given | {"estimates": {address: {"value": 1, "basis": "Sales"}}})
