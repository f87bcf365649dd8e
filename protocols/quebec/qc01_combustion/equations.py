"""The equations of QC.1. Units depend on the fuel's state, so each method binds the symbols for its fuel."""

from protocols.engine import (
    FRACTION,
    PERIODS,
    Constant,
    Equation,
    Measure,
    Quantity,
    Sample,
    Step,
    Sum,
    Symbol,
    Text,
    WeightedMean,
)
from protocols.quebec.constants import CO2_PER_CARBON, GRAMS_TO_TONNES, KG_TO_TONNES, MOLAR_VOLUME, THOUSAND_M3
from protocols.quebec.texts import ORDER_2012_12, wci_equation, wci_rule

Fuel = Symbol("Fuel", Text("Fuel burned", "Combustible brûlé"), Text("t, kl or 1000 m3", "t, kl ou 1000 m3"))
HHV = Symbol(
    "HHV",
    Text("High heat value", "Pouvoir calorifique supérieur"),
    Text("GJ per unit of fuel", "GJ par unité de combustible"),
)
CC = Symbol("CC", Text("Carbon content", "Teneur en carbone"), Text("kg/kg or t/kl", "kg/kg ou t/kl"))
MW = Symbol("MW", Text("Molecular weight", "Masse moléculaire"), "kg/kmol")
EF = Symbol("EF", Text("Emission factor", "Facteur d’émission"), Text("kg/GJ or g/GJ", "kg/GJ ou g/GJ"))
OEF = Symbol("OEF", Text("Emission factor per unit of fuel", "Facteur d’émission par unité de combustible"), "")
EF_c = Symbol("EF_c", Text("Emission factor for coal", "Facteur d’émission du charbon"), "g/kg")
LHV = Symbol("LHV", Text("Low heat value", "Pouvoir calorifique inférieur"), f"GJ/{THOUSAND_M3}")
CF = Symbol("CF", Text("Ratio of high to low heat value", "Rapport du pouvoir calorifique supérieur à l’inférieur"), "")
HHV_bio = Symbol(
    "HHV_bio", Text("High heat value of the biomass", "Pouvoir calorifique supérieur de la biomasse"), "GJ/t"
)

Steam = Quantity("Steam", Text("Steam produced from this fuel", "Vapeur produite par ce combustible"), "t")
B = Measure(
    "B",
    Text("Design heat input per tonne of steam", "Apport de chaleur nominal par tonne de vapeur"),
    "GJ/t",
    positive=True,
    usual=("2", "7"),
    help=Text(
        "The boiler’s rated heat input divided by its rated steam output.",
        "Capacité nominale d’apport de chaleur de la chaudière, divisée par sa capacité nominale de production de "
        "vapeur.",
    ),
)
H = Measure(
    "H",
    Text("Average enthalpy of the steam", "Enthalpie moyenne de la vapeur"),
    "GJ/t",
    positive=True,
    limits=("0", "10"),
    usual=("2", "4"),
)
S_steam = Quantity("S", Text("Steam produced by the boiler", "Vapeur produite par la chaudière"), "t")
HI_nb = Quantity("HI_nb", Text("Heat input from other fuels", "Apport de chaleur des autres combustibles"), "GJ")
Eff_bio = Measure(
    "Eff_bio",
    Text("Boiler efficiency on biomass", "Rendement de la chaudière à la biomasse"),
    FRACTION,
    positive=True,
    usual=("0.4", "0.95"),
)
HI_A = Quantity(
    "HI_A", Text("Heat input from this fuel in the year", "Apport de chaleur annuel de ce combustible"), "GJ"
)
S_sorbent = Quantity("S", Text("Sorbent used", "Sorbant utilisé"), "t")
R = Measure(
    "R",
    Text("Moles of CO2 released per mole of acid gas captured", "Moles de CO2 libérées par mole de gaz acide capté"),
    "mol/mol",
    default="1.00",
    positive=True,
    usual=("0.5", "3"),
)
MM_s = Sample(
    "MM_s",
    Text("Molecular weight of the sorbent", "Masse moléculaire du sorbant"),
    "kg/kmol",
    default="100",
    positive=True,
    usual=("50", "200"),
    help=Text(
        "The default is for calcium carbonate only.", "La valeur par défaut ne vaut que pour le carbonate de calcium."
    ),
)
MM_CO2 = Constant("44", Text("Molecular weight of CO2", "Masse moléculaire du CO2"), unit="kg/kmol")

CO2_BURNED = Text("CO2 from combustion", "CO2 attribuable à la combustion")
TRACE_GAS = Text("CH4 or N2O from combustion", "CH4 ou N2O attribuable à la combustion")
printed = ORDER_2012_12.printed

EQ_1_1 = Equation("1-1", "CO2", CO2_BURNED, "t", Fuel * HHV * EF * KG_TO_TONNES, printed("QC.1.3.1"))
EQ_1_1_1 = Equation(
    "1-1.1",
    "CO2",
    CO2_BURNED,
    "t",
    Fuel * OEF,
    ORDER_2012_12.corrected(
        "QC.1.3.1", "CO2 × Fuel × OEF", Text("The first × is read as =.", "Le premier × se lit comme un =.")
    ),
)
EQ_1_2 = Equation("1-2", "CO2", CO2_BURNED, "t", Sum(PERIODS, Fuel * HHV * EF * KG_TO_TONNES), printed("QC.1.3.2"))
EQ_1_3 = Equation("1-3", "CO2", CO2_BURNED, "t", Steam * B * EF * KG_TO_TONNES, printed("QC.1.3.2"))
EQ_1_4 = Equation(
    "1-4", "CO2", CO2_BURNED, "t", Sum(PERIODS, Fuel * CC * CO2_PER_CARBON), wci_equation("QC.1.3.3", "20-4")
)
EQ_1_5 = Equation("1-5", "CO2", CO2_BURNED, "t", Steam * B * EF * KG_TO_TONNES, wci_equation("QC.1.3.3", "20-5"))
EQ_1_6 = Equation(
    "1-6", "CO2", CO2_BURNED, "t", Sum(PERIODS, Fuel * CC * CO2_PER_CARBON), wci_equation("QC.1.3.3", "20-6")
)
EQ_1_7 = Equation(
    "1-7", "CO2", CO2_BURNED, "t", Sum(PERIODS, Fuel * CC * (MW / MOLAR_VOLUME) * CO2_PER_CARBON), printed("QC.1.3.3")
)
EQ_1_7_BY_MASS = Equation(
    "1-7#2",
    "CO2",
    CO2_BURNED,
    "t",
    Sum(PERIODS, Fuel * CC * CO2_PER_CARBON * KG_TO_TONNES),
    ORDER_2012_12.corrected(
        "QC.1.3.3",
        "CO2 = Σ Fuel × CC × 1 × 3.664 × 1",
        Text(
            "With a flow in kilograms, the printed factor 1 gives kilograms of CO2; 0.001 gives tonnes.",
            "Avec un débit en kilogrammes, le facteur 1 publié donne des kilogrammes de CO2; 0,001 donne des tonnes.",
        ),
    ),
)
EQ_1_8 = Equation(
    "1-8",
    "Fuel",
    Text("Biomass burned, from steam", "Biomasse brûlée, d’après la vapeur"),
    "t",
    (H * S_steam - HI_nb) / (HHV_bio * Eff_bio),
    wci_equation("QC.1.3.5", "20-8"),
)
EQ_1_9 = Equation(
    "1-9",
    "CO2",
    Text("CO2 from the sorbent", "CO2 attribuable au sorbant"),
    "t",
    S_sorbent * R * (MM_CO2 / MM_s),
    wci_equation("QC.1.3.6", "20-9"),
)
EQ_1_10 = Equation("1-10", "GHG", TRACE_GAS, "t", Fuel * HHV * EF * GRAMS_TO_TONNES, printed("QC.1.4.1"))
EQ_1_10_1 = Equation("1-10.1", "GHG", TRACE_GAS, "t", Fuel * OEF * KG_TO_TONNES, printed("QC.1.4.1"))
EQ_1_11 = Equation("1-11", "GHG", TRACE_GAS, "t", Fuel * EF_c * KG_TO_TONNES, printed("QC.1.4.1"))
EQ_1_12 = Equation("1-12", "GHG", TRACE_GAS, "t", Sum(PERIODS, Fuel * HHV * EF * GRAMS_TO_TONNES), printed("QC.1.4.2"))
EQ_1_13 = Equation("1-13", "GHG", TRACE_GAS, "t", Sum(PERIODS, Fuel * EF_c * KG_TO_TONNES), printed("QC.1.4.2"))
EQ_1_14 = Equation("1-14", "GHG", TRACE_GAS, "t", Steam * B * EF * GRAMS_TO_TONNES, wci_equation("QC.1.4.3", "20-14"))
EQ_1_15 = Equation("1-15", "GHG", TRACE_GAS, "t", HI_A * EF * GRAMS_TO_TONNES, wci_equation("QC.1.4.4", "20-15"))
EQ_1_16 = Equation(
    "1-16",
    "HHV_a",
    Text("Average annual high heat value", "Pouvoir calorifique supérieur moyen annuel"),
    HHV.unit,
    WeightedMean(PERIODS, HHV, Fuel),
    printed("QC.1.5.4"),
)
EQ_1_17 = Equation("1-17", "HHV", HHV.label, LHV.unit, LHV * CF, wci_equation("QC.1.5.4", "20-17"))
EQ_1_18 = Equation(
    "1-18",
    "CC_a",
    Text("Average annual carbon content", "Teneur en carbone moyenne annuelle"),
    CC.unit,
    WeightedMean(PERIODS, CC, Fuel),
    printed("QC.1.5.5"),
)
AVERAGE_MW = Step(
    "MW_a",
    Text("Average annual molecular weight", "Masse moléculaire moyenne annuelle"),
    "kg/kmol",
    WeightedMean(PERIODS, MW, Fuel),
    printed("QC.1.2(3.1)"),
)
STOCK_BALANCE = wci_rule("QC.1.5.2", "WCI.25(b)(1)")

ALL = [value for value in list(vars().values()) if isinstance(value, Step) and value.number]
