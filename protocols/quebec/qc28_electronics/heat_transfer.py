"""QC.28.3.3: heat transfer fluids, with their own rule for missing data."""

from collections.abc import Iterator
from dataclasses import dataclass

from protocols.engine import (
    COUNT,
    Choice,
    Constant,
    Context,
    Equation,
    Estimate,
    Note,
    Part,
    Quantity,
    Reported,
    Sample,
    Step,
    Text,
    Variable,
)
from protocols.quebec.constants import KG_TO_TONNES
from protocols.quebec.gas_choices import fluorinated
from protocols.quebec.qc28_electronics.gases import emitted
from protocols.quebec.texts import ORDER_2012_09, ORDER_2012_12

WHEN_MISSING = ORDER_2012_09.printed("QC.28.5(1)(c)")


@dataclass(frozen=True)
class FromSupplier(Estimate):
    summary = Text(
        "Enter the value (0 if there was none). If it is lost, choose the estimate from emission rates; only if those "
        "cannot be obtained, estimate it from the supplier’s data.",
        "Saisissez la valeur (0 s’il n’y en a pas eu). Si elle est perdue, choisissez l’estimation par les taux "
        "d’émission; à défaut de ces taux seulement, estimez-la d’après les données du fournisseur.",
    )


FLUID = Text("Fluid", "Fluide")
UNLISTED = {"unlisted": Text("A fluid that Schedule A.1 does not list", "Un fluide absent de l’annexe A.1")}
FLUID_NAME = Note("fluid_description", Text("Name and CAS number of the fluid", "Nom et numéro CAS du fluide"))
RECORDS = Choice(
    "records",
    Text("Records of the year", "Registres de l’année"),
    {
        "balance": Text("Mass balance (equation 28-5)", "Bilan massique (équation 28-5)"),
        "rates": Text(
            "A value is lost: estimate from emission rates", "Une valeur est perdue : estimer par les taux d’émission"
        ),
    },
    default="balance",
)


def litres(symbol: str, label: Text) -> Quantity:
    return Quantity(symbol, label, "l", usual=("0", "100000"), missing=FromSupplier(WHEN_MISSING))


rho = Sample("rho", Text("Density", "Masse volumique"), "kg/l", positive=True, limits=("0", "5"), usual=("1.2", "2.1"))
I_D = litres("I_D", Text("In containers on 1 January", "En contenants au 1er janvier"))
I_F = litres("I_F", Text("In containers on 31 December", "En contenants au 31 décembre"))
NC_R = litres("NC_R", Text("Capacity of equipment removed", "Capacité des équipements retirés"))
NC_N = litres("NC_N", Text("Capacity of equipment installed", "Capacité des équipements installés"))
TF_A = litres("TF_A", Text("Acquired, or back from recycling", "Acquis ou revenu du recyclage"))
TF_T = litres(
    "TF_T",
    Text(
        "Sold, returned, or sent for recycling or destruction",
        "Vendu, retourné, ou envoyé au recyclage ou à la destruction",
    ),
)
E_before = Quantity("E_before", Text("Emitted in the previous year", "Émis l’année précédente"), "kg")
E_after = Quantity(
    "E_after", Text("Emitted in the 2 months after the gap", "Émis dans les 2 mois suivant la lacune"), "kg"
)

LOST = Text("Heat transfer fluid emitted", "Fluide caloporteur émis")
EQ_28_5 = Equation(
    "28-5",
    "GHG_HT",
    LOST,
    "t",
    rho * ((I_D - I_F) + (NC_R - NC_N) + (TF_A - TF_T)) * KG_TO_TONNES,
    ORDER_2012_12.printed("QC.28.3.3"),
)
MONTHLY_RATE = Step(
    "r",
    Text("Mean of the two monthly rates", "Moyenne des deux taux mensuels"),
    "kg",
    (E_before / 12 + E_after / 2) / 2,
)
FROM_RATES = Step(EQ_28_5.symbol, LOST, "t", MONTHLY_RATE * 12 * KG_TO_TONNES, WHEN_MISSING)
TIMES_ESTIMATED = Step(
    "N_replaced",
    Text("Uses of the rule for missing data", "Recours à la règle des données manquantes"),
    COUNT,
    Constant("1"),
    WHEN_MISSING,
)


def fluid_balance(source: Context) -> Iterator[Part]:
    gas = source.choose(Choice("gas", FLUID, fluorinated(source.law) | UNLISTED))
    if gas in UNLISTED:
        source.note(FLUID_NAME)
    tonnes = EQ_28_5 if source.choose(RECORDS) == "balance" else FROM_RATES
    yield emitted(source, gas, tonnes)
    yield from (Reported(node) for node in tonnes.walk() if isinstance(node, Variable))
    if tonnes is FROM_RATES:
        yield Reported(TIMES_ESTIMATED)
