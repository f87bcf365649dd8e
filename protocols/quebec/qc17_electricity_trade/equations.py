"""The equations of QC.17.3."""

from protocols.common.combustion.equations import HHV as HHV
from protocols.engine import CO2E, Constant, Equation, Measure, Quantity, Rows, Sum, Symbol, Text
from protocols.quebec.constants import GRAMS_TO_TONNES
from protocols.quebec.texts import ORDER_2012_12

FUELS = Rows(
    "fuels",
    Text("Fuels that the facility burned in the year", "Combustibles consommés par l’installation dans l’année"),
    help=Text(
        "Quantities are in the unit shown beside the fuel; solids are bone dry.",
        "Les quantités sont dans l’unité indiquée avec le combustible; les solides sont anhydres.",
    ),
)
WITH_LOSSES = Text(
    "In megawatt-hours, including your estimate of the transmission losses from the facility’s busbar.",
    "En mégawattheures, y compris votre estimation des pertes de transport depuis la barre omnibus de l’installation.",
)
USUAL_MWH = ("0", "50000000")

MWh_imp = Quantity(
    "MWh_imp",
    Text("Electricity acquired, and consumed or sold in Québec", "Électricité acquise, consommée ou vendue au Québec"),
    "MWh",
    usual=USUAL_MWH,
    help=WITH_LOSSES,
)
MWh_exp = Quantity(
    "MWh_exp", Text("Electricity exported", "Électricité exportée"), "MWh", usual=USUAL_MWH, help=WITH_LOSSES
)
MWh_n = Measure(
    "MWh_n",
    Text("The facility’s net production in the year", "Production annuelle nette de l’installation"),
    "MWh",
    positive=True,
    usual=USUAL_MWH,
)
GHG_i = Measure("GHG_i", Text("The facility’s annual emissions", "Émissions annuelles de l’installation"), "t CO2e")
GHG_t = GHG_i.but(symbol="GHG_t")
Q = Quantity("Q", Text("Quantity burned", "Quantité consommée"), Text("t, kl or 1000 m3", "t, kl ou 1000 m3"))
EF = Symbol("EF", Text("Emission factor of the fuel", "Facteur d’émission du combustible"), "t CO2e/GJ")
EF_CO2, EF_CH4, EF_N2O = (
    Symbol(f"EF_{gas}", Text(f"{gas} emission factor", f"Facteur d’émission de {gas}"), unit)
    for gas, unit in (("CO2", "kg/GJ"), ("CH4", "g/GJ"), ("N2O", "g/GJ"))
)
EF_D = Symbol("EF_D", Text("Factor of the province or market", "Facteur de la province ou du marché"), "t CO2e/MWh")
EF_QC = Symbol("EF_QC", Text("Factor of Québec", "Facteur du Québec"), EF_D.unit)

GRAMS_PER_KG = Constant("1000", Text("Grams in a kilogram", "Grammes par kilogramme"))
GWP_CH4, GWP_N2O = (
    Constant(
        value, Text(f"Warming potential of {gas}, as printed", f"Potentiel de réchauffement du {gas}, tel que publié")
    )
    for gas, value in (("CH4", "21"), ("N2O", "310"))
)

ACQUIRED = Text(
    "Emissions from producing the electricity acquired", "Émissions de la production de l’électricité acquise"
)
EXPORTED = Text("Emissions caused or avoided by the exports", "Émissions causées ou évitées par l’exportation")
IMPORTS, EXPORTS = ORDER_2012_12.printed("QC.17.3.1"), ORDER_2012_12.printed("QC.17.3.2")

EQ_17_1 = Equation("17-1", CO2E, ACQUIRED, "t CO2e", GHG_i * (MWh_imp / MWh_n), IMPORTS)
EQ_17_2 = Equation("17-2", CO2E, ACQUIRED, "t CO2e", Sum(FUELS, Q * HHV * EF) * (MWh_imp / MWh_n), IMPORTS)
EQ_17_2_1 = Equation(
    "17-2.1",
    EF.symbol,
    EF.label,
    EF.unit,
    (EF_CO2 * GRAMS_PER_KG + EF_CH4 * GWP_CH4 + EF_N2O * GWP_N2O) * GRAMS_TO_TONNES,
    IMPORTS,
)
EQ_17_3 = Equation("17-3", CO2E, ACQUIRED, "t CO2e", MWh_imp * EF_D, IMPORTS)
EQ_17_4 = Equation("17-4", CO2E, EXPORTED, "t CO2e", GHG_t * (MWh_exp / MWh_n) - MWh_exp * EF_D, EXPORTS)
EQ_17_5 = Equation("17-5", CO2E, EXPORTED, "t CO2e", MWh_exp * (EF_QC - EF_D), EXPORTS)

ALL = [EQ_17_1, EQ_17_2, EQ_17_2_1, EQ_17_3, EQ_17_4, EQ_17_5]
