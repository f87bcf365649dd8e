"""The equations of WCI.230 that Québec's orders do not reprint."""

from protocols.common.texts import WCI
from protocols.engine import Equation, Quantity, Rows, Sum, Symbol, Text


def kilograms(symbol: str, label: Text, help: Text | None = None) -> Quantity:
    return Quantity(symbol, label, "kg", usual=("0", "100000"), help=help)


IN_STORAGE = Text(
    "In cylinders, gas carts and other containers, not in equipment.",
    "En bouteilles, chariots et autres contenants, et non dans les équipements.",
)
FULL_CHARGE = Text(
    "The full and proper charge, not what it actually holds.", "La pleine charge prévue, et non la charge réelle."
)
FUGITIVE = Text("Fugitive emissions of the gas", "Émissions fugitives du gaz")
ADDITIONS = Rows(
    "additions",
    Text("Top-ups of equipment in service", "Appoints aux équipements en service"),
    help=Text(
        "Measured by a calibrated flowmeter, or a scale checked every 6 months. If there was none, enter one row with "
        "0.",
        "Mesurés par un débitmètre étalonné ou une balance vérifiée tous les 6 mois. S’il n’y en a pas eu, saisissez "
        "une ligne avec 0.",
    ),
)

delta_S_Inv = Symbol("delta_S_Inv", Text("Decrease in stock", "Diminution du stock"), "kg")
S_PA = Symbol("S_PA", Text("Gas acquired", "Gaz acquis"), "kg")
S_SD = Symbol("S_SD", Text("Gas sold or transferred", "Gaz vendu ou transféré"), "kg")
delta_S_Cap = Symbol(
    "delta_S_Cap", Text("Net increase in nameplate capacity", "Hausse nette de la capacité nominale"), "kg"
)
S_O = Symbol("S_O", Text("Emissions in operation", "Émissions en exploitation"), "kg")
S_D = Symbol("S_D", Text("Emissions at decommissioning", "Émissions à la mise hors service"), "kg")
S_Cap_new = kilograms("S_Cap_new", Text("Capacity of new equipment", "Capacité des équipements neufs"), FULL_CHARGE)
S_Cap_retire = kilograms(
    "S_Cap_retire",
    Text("Capacity of equipment retired or sold", "Capacité des équipements retirés ou vendus"),
    FULL_CHARGE,
)

BALANCE, MEASUREMENT = WCI.printed("WCI.233(a)"), WCI.printed("WCI.233(b)")

EQ_230_1 = Equation(
    "230-1",
    delta_S_Inv.symbol,
    delta_S_Inv.label,
    "kg",
    kilograms("S_Inv_Begin", Text("Stock on 1 January", "Stock au 1er janvier"), IN_STORAGE)
    - kilograms("S_Inv_End", Text("Stock on 31 December", "Stock au 31 décembre"), IN_STORAGE),
    BALANCE,
)
EQ_230_4 = Equation("230-4", delta_S_Cap.symbol, delta_S_Cap.label, "kg", S_Cap_new - S_Cap_retire, BALANCE)
EQ_230_5 = Equation("230-5", "S", FUGITIVE, "t", (delta_S_Inv + S_PA - S_SD - delta_S_Cap) / 1000, BALANCE)
EQ_230_6 = Equation(
    "230-6", S_O.symbol, S_O.label, "kg", Sum(ADDITIONS, kilograms("s", Text("Gas added", "Gaz ajouté"))), MEASUREMENT
)
EQ_230_8 = Equation("230-8", "S", FUGITIVE, "t", (S_O + S_D) / 1000, MEASUREMENT)
