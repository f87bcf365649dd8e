"""The CO2 that leaves a carbonate as it becomes an oxide: cement (WCI.90) and lime (WCI.170)."""

from protocols.common.texts import WCI
from protocols.engine import FRACTION, Constant, Equation, Expr, Sample, Text

CO2_PER_CAO = Constant(
    "0.785", Text("Ratio of molecular weights, CO2 to CaO", "Rapport de masse moléculaire du CO2 au CaO")
)
CO2_PER_MGO = Constant(
    "1.092", Text("Ratio of molecular weights, CO2 to MgO", "Rapport de masse moléculaire du CO2 au MgO")
)


def co2_released(calcium_oxide: Expr, magnesium_oxide: Expr) -> Expr:
    return calcium_oxide * CO2_PER_CAO + magnesium_oxide * CO2_PER_MGO


NET_OF_CARBONATE = Text(
    "Total oxide, less the oxide still held as carbonate (the WCI’s definition).",
    "Oxyde total, moins l’oxyde encore sous forme de carbonate (définition de la WCI).",
)
f_CaO = Sample("f_CaO", Text("Calcined CaO", "CaO calciné"), FRACTION, help=NET_OF_CARBONATE)
f_CaO_of_lime = f_CaO.but(positive=True, usual=("0.4", "1"))
f_MgO = Sample("f_MgO", Text("Calcined MgO", "MgO calciné"), FRACTION, usual=("0", "0.45"), help=NET_OF_CARBONATE)

EQ_170_2 = Equation(
    "170-2",
    "EF_QL",
    Text("CO2 factor of the lime", "Facteur de CO2 de la chaux"),
    "t/t",
    co2_released(f_CaO_of_lime, f_MgO),
    WCI.printed("WCI.173(b)(2)"),
)
EQ_170_3 = Equation(
    "170-3",
    "EF_CBW",
    Text("CO2 factor of the by-product or waste", "Facteur de CO2 du sous-produit ou du résidu"),
    "t/t",
    co2_released(f_CaO, f_MgO),
    WCI.printed("WCI.173(b)(3)"),
)
