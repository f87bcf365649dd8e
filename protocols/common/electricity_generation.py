"""The equations of WCI.40 for cooling units and geothermal plants."""

from protocols.common.constants import KG_TO_TONNES
from protocols.common.texts import WCI
from protocols.engine import CO2, Constant, Equation, Quantity, Step, Symbol, Text


def tonnes_of_hfc(symbol: str, label: Text) -> Quantity:
    return Quantity(symbol, label, "t", usual=("0", "20"))


FROM_COOLING = Text("HFC from the cooling units", "HFC émis par les unités de refroidissement")
STOCK_CHANGE = Step(
    "HFC_inventory",
    Text("Decrease in stock", "Diminution du stock"),
    "t",
    tonnes_of_hfc("Stock_start", Text("In containers on 1 January", "En contenants au 1er janvier"))
    - tonnes_of_hfc("Stock_end", Text("In containers on 31 December", "En contenants au 31 décembre")),
)
CAPACITY_AT_START = tonnes_of_hfc(
    "NC_start", Text("Full charge of all units on 1 January", "Pleine charge de toutes les unités au 1er janvier")
)
CAPACITY_AT_END = tonnes_of_hfc(
    "NC_end", Text("Full charge of all units on 31 December", "Pleine charge de toutes les unités au 31 décembre")
)
EQ_40_2 = Equation(
    "40-2",
    "HFC",
    FROM_COOLING,
    "t",
    Symbol(STOCK_CHANGE.symbol, STOCK_CHANGE.label, "t")
    + tonnes_of_hfc(
        "HFC_purchases_acquisitions",
        Text("Acquired, in containers or equipment", "Acquis, en contenants ou en équipements"),
    )
    - tonnes_of_hfc("HFC_sales_disbursements", Text("Sold or sent off the site", "Vendu ou expédié hors du site"))
    + Symbol("HFC_delta_capacity", Text("Change in nameplate capacity", "Variation de la capacité nominale"), "t"),
    WCI.printed("WCI.43(d)(1)"),
)

HEAT = Quantity(
    "Heat",
    Text("Heat taken from geothermal steam or fluid", "Chaleur tirée de la vapeur ou du fluide géothermique"),
    "GJ",
)
GEOTHERMAL_FACTOR = Constant("7.14", Text("CO2 emission factor", "Facteur d’émission de CO2"), unit="kg/GJ")
EQ_40_3 = Equation(
    "40-3",
    CO2,
    Text("Fugitive CO2 from geothermal energy", "CO2 fugitif attribuable à la géothermie"),
    "t",
    GEOTHERMAL_FACTOR * HEAT * KG_TO_TONNES,
    WCI.printed("WCI.43(e)(1)"),
)
