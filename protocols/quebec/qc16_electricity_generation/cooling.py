"""QC.16.5: HFCs from the cooling units that serve generation."""

from collections.abc import Iterator

from protocols.common import electricity_generation as wci
from protocols.common.gases import GAS, is_hfc
from protocols.engine import (
    FRACTION,
    OTHER,
    YES_NO,
    Check,
    Choice,
    Context,
    Count,
    Emission,
    Equation,
    Measure,
    Part,
    Quantity,
    Rows,
    Step,
    Sum,
    Text,
    Total,
)
from protocols.quebec.constants import KG_TO_TONNES
from protocols.quebec.gas_choices import fluorinated
from protocols.quebec.texts import ORDER_2012_12, REGULATION, stand_in

BLEND = Choice(
    "blend",
    Text("Is the refrigerant a blend?", "Le réfrigérant est-il un mélange?"),
    YES_NO,
    help=Text(
        "If so, enter the quantities of the whole blend, in one source for each HFC that it contains.",
        "Si oui, saisissez les quantités du mélange entier, dans une source pour chaque HFC qu’il contient.",
    ),
)
SHARE = Measure(
    "w",
    Text("Share of this HFC in the blend, by mass", "Part massique de ce HFC dans le mélange"),
    FRACTION,
    positive=True,
)

NEW = Rows(
    "new_units",
    Text("Units brought into operation", "Unités mises en service"),
    optional=True,
    help=Text("Leave out a unit that came already charged.", "Omettez une unité livrée déjà chargée."),
)
MAINTAINED = Rows("maintained_units", Text("Maintenance operations", "Interventions d’entretien"), optional=True)
RETIRED = Rows("retired_units", Text("Units retired", "Unités mises hors service"), optional=True)
CAPACITY, RECOVERED = Text("Nameplate capacity", "Capacité nominale"), Text("Recovered", "Quantité récupérée")
EMPTY_LOG = Text(
    "Enter at least one operation; if there was none, enter one maintenance row with zeros.",
    "Saisissez au moins une intervention; s’il n’y en a pas eu, saisissez une ligne d’entretien avec des zéros.",
)


def kilograms(symbol: str, label: Text) -> Quantity:
    return Quantity(symbol, label, "kg", usual=("0", "10000"))


EQ_16_3 = Equation(
    "16-3",
    "HFC",
    wci.FROM_COOLING,
    "t",
    (
        Sum(
            NEW,
            kilograms("Q_NEW", Text("Used to fill the unit", "Quantité de remplissage"))
            - kilograms("NC_NEW", CAPACITY),
        )
        + Sum(MAINTAINED, kilograms("Q_RECH", Text("Recharged", "Quantité rechargée")) - kilograms("Q_RECO", RECOVERED))
        + Sum(RETIRED, kilograms("NC_RET", CAPACITY) - kilograms("Q_RET", RECOVERED))
    )
    * KG_TO_TONNES,
    ORDER_2012_12.printed("QC.16.5.2"),
)
EQ_40_2 = stand_in(wci.EQ_40_2, "QC.16.5.1")
CAPACITY_CHANGE = Step(
    "HFC_delta_capacity",
    Text("Decrease in nameplate capacity", "Diminution de la capacité nominale"),
    "t",
    wci.CAPACITY_AT_START - wci.CAPACITY_AT_END,
    REGULATION.corrected(
        "QC.16.5.1",
        "NC_end − NC_start",
        Text(
            "WCI equation 40-2 adds the increase in capacity, which would count the charge of a new unit as emitted. "
            "The decrease agrees with equation 16-3.",
            "L’équation 40-2 de la WCI ajoute la hausse de capacité, ce qui compterait la charge d’une unité neuve "
            "comme émise. La diminution concorde avec l’équation 16-3.",
        ),
    ),
)


def leaked(source: Context, refrigerant: Step) -> Emission:
    gas = source.choose(Choice("gas", GAS, fluorinated(source.law, is_hfc)))
    if source.choose(BLEND, default="yes" if source.mentions(SHARE.symbol) else "no") == "no":
        return Emission(gas, refrigerant, OTHER)
    blend = refrigerant.named("Blend", Text("Blend lost", "Mélange perdu"))
    return Emission(gas, Step("HFC", refrigerant.label, "t", blend * SHARE), OTHER)


def by_inventory(source: Context) -> Iterator[Part]:
    yield leaked(source, EQ_40_2.where(HFC_inventory=wci.STOCK_CHANGE, HFC_delta_capacity=CAPACITY_CHANGE))


def by_service_logs(source: Context) -> Iterator[Part]:
    yield leaked(source, EQ_16_3)
    yield Check(Total(*map(Count, (NEW, MAINTAINED, RETIRED))) > 0, EMPTY_LOG, code="missing_value", at=MAINTAINED.name)
