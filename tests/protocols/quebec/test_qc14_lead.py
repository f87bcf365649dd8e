from tests.protocols.quebec.metals import balance, monitored, source, total
from tests.protocols.support import by_row, close_to, findings, gases, result_of, rows


def furnace(materials, **more):
    return source("QC.14.3.2", materials=materials, Lead=70000, **more)


PRODUCTS = rows(P=[10000], C=0.03)
PLANT = furnace(rows(M=[6000, 2000], C=[0.85, 0.11]), products=PRODUCTS)
CHARCOAL = furnace([{"M": 6000, "C": 0.85}, {"M": 1000, "C": 0.8, "f_bio": 1}], products=PRODUCTS)

WORKED = [
    balance("inputs only", furnace(rows(M=[6000, 2000], CC=[0.85, 0.11])), 5320, year=2013),
    balance("less products", PLANT, 5320 - 300),
    balance("with charcoal", CHARCOAL, 5900 - 300),
    balance(
        "by period", furnace([{"name": "Coke", "periods": rows(M=[100, 200, 300], C=[0.8, 0.9, 0.85])}]), 80 + 180 + 255
    ),
    monitored("QC.14.3.1", materials=[{"name": "Coke", "M": 700}], Lead=9000),
]


def test_the_co2_of_each_material_is_reported():
    assert by_row(result_of(PLANT), "CO2_M") == close_to([5100 * 3.664, 220 * 3.664])


def test_products_are_not_deducted_in_2013():
    result = result_of(furnace(rows(M=[6000], CC=0.85), products=PRODUCTS), year=2013)
    assert findings(result) == [("unknown_input", "products")]


def test_biomass_takes_its_share_of_the_carbon_that_enters_and_counts_as_used():
    result = result_of(CHARCOAL)
    assert total(result, "biomass_other_co2") == close_to(5600 * 3.664 * 800 / 5900)
    assert total(result, "biomass_combustion_co2") == 0
    assert total(result, "verifiable_co2e") == close_to(5600 * 3.664 * 5100 / 5900)


def test_an_idle_furnace_or_material_needs_no_content():
    assert gases(result_of(furnace([{"M": 0, "f_bio": 1}]))) == {"CO2": 0}
    idle = furnace(
        [
            {"periods": rows(M=[0, 0])},
            {
                "periods": rows(
                    M=[100, 100, 100],
                    C=0.5,
                )
            },
        ]
    )
    assert gases(result_of(idle)) == close_to({"CO2": 150 * 3.664})
