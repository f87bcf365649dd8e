"""QC.9.3.6, QC.9.3.9 and QC.9.3.12: the CH4 of storage tanks, equipment leaks and loading."""

from protocols.common import refining as wci
from protocols.common.analyses import methane_study
from protocols.engine import (
    CH4,
    FRACTION,
    OTHER,
    Constant,
    Emission,
    Equation,
    Exclusion,
    Method,
    Quantity,
    Sample,
    Text,
)
from protocols.quebec.constants import MOLAR_VOLUME
from protocols.quebec.qc09_refineries.shared import REFINERY_METHANE, stand_in
from protocols.quebec.texts import ORDER_2012_12, wci_rule

TANKS, LEAKS, LOADING = "QC.9.3.6", "QC.9.3.9", "QC.9.3.12"

Q_pb = Quantity(
    "Q_pb",
    Text(
        "Crude oil and intermediate products received and processed",
        "Pétrole brut et produits intermédiaires reçus et traités",
    ),
    "kl",
    usual=("1000", "40000000"),
)
Q_un = Q_pb.but(symbol="Q_un", label=Text("Unstabilized crude oil received", "Pétrole brut non stabilisé reçu"))
delta_P = Sample(
    "delta_P",
    Text(
        "Drop from the previous storage pressure to the atmosphere",
        "Écart entre la pression de stockage antérieure et l’atmosphère",
    ),
    "kPa",
    usual=("0", "1000"),
)
MF_CH4 = Sample(
    "MF_CH4",
    Text("Mole fraction of CH4 in the vent gas", "Fraction molaire de CH4 du gaz évacué"),
    FRACTION,
    default="0.27",
)
TANK_FACTOR = Constant("0.000000629", Text("CH4 factor of storage tanks", "Facteur de CH4 des réservoirs"), unit="t/kl")
FLASH_GAS = Constant("0.0000257", Text("Correlation factor", "Facteur de corrélation"), unit="1000 m3/(kl·kPa)")
FROM_TANKS = Text("CH4 from storage tanks", "CH4 attribuable aux réservoirs de stockage")

EQ_9_17 = Equation("9-17", CH4, FROM_TANKS, "t", Q_pb * TANK_FACTOR, ORDER_2012_12.printed(TANKS))
EQ_9_18 = Equation(
    "9-18",
    CH4,
    FROM_TANKS,
    "t",
    FLASH_GAS * Q_un * delta_P * MF_CH4 * (wci.MW_CH4 / MOLAR_VOLUME),
    ORDER_2012_12.printed(TANKS),
)
EQ_200_26 = stand_in(wci.EQ_200_26, LEAKS)
EQUATIONS = [EQ_9_17, EQ_9_18, EQ_200_26]


def tanks(excluded_by: Exclusion | None) -> list[Method]:
    return [
        Method(
            TANKS,
            Text("Storage tanks: throughput", "Réservoirs de stockage : quantité traitée"),
            [Emission(CH4, EQ_9_17, OTHER, excluded_by=excluded_by)],
            equation="9-17",
            help=Text(
                "One source for all the tanks, except those of unstabilized crude oil.",
                "Une seule source pour tous les réservoirs, sauf ceux de pétrole brut non stabilisé.",
            ),
        ),
        Method(
            TANKS,
            Text("Storage tanks: unstabilized crude oil", "Réservoirs de stockage : pétrole brut non stabilisé"),
            [Emission(CH4, EQ_9_18, OTHER, excluded_by=excluded_by)],
            equation="9-18",
            help=Text(
                "For crude that has not been stored at atmospheric pressure since the well.",
                "Pour un brut qui n’a pas été stocké à la pression atmosphérique depuis le puits.",
            ),
        ),
        Method(
            TANKS,
            Text("Storage tanks: AP-42 or measurement", "Réservoirs de stockage : AP-42 ou mesure"),
            methane_study(wci_rule(TANKS, "WCI.203(f)"), excluded_by),
            equation="study",
            help=Text(
                "Tonnes from section 7.1 of AP-42 (TANKS) for vapours of 0.5% CH4 or more, or measured for "
                "unstabilized crude. "
                "Leave out tanks on vehicles, closed vessels designed for over 204.9 kPa, sumps, wastewater tanks and "
                "reactors.",
                "Tonnes obtenues selon la section 7.1 de l’AP-42 (TANKS) pour des vapeurs à 0,5 % de CH4 ou plus, ou "
                "mesurées pour "
                "le brut non stabilisé. Excluez les citernes de véhicules, les récipients fermés conçus pour plus de "
                "204,9 kPa, "
                "les puisards, les réservoirs d’eaux usées et les réacteurs.",
            ),
        ),
    ]


def leaks_by_count(excluded_by: Exclusion | None) -> Method:
    return Method(
        LEAKS,
        Text("Equipment leaks: number of units", "Fuites d’équipement : nombre d’unités"),
        [Emission(CH4, EQ_200_26, OTHER, excluded_by=excluded_by)],
        equation="200-26",
        help=Text(
            "One source for the whole plant. It counts only the kinds of unit found in a refinery.",
            "Une seule source pour toute l’usine. Seuls comptent les types d’unités d’une raffinerie.",
        ),
    )


def leak_survey(excluded_by: Exclusion | None) -> Method:
    return Method(
        LEAKS,
        Text("Equipment leaks: EPA protocol", "Fuites d’équipement : protocole de l’EPA"),
        methane_study(wci_rule(LEAKS, "WCI.203(i)(1)"), excluded_by),
        equation="study",
        help=Text(
            "Tonnes from protocol EPA-453/R-95-017, with the methane content of each process.",
            "Tonnes obtenues selon le protocole EPA-453/R-95-017, avec la teneur en méthane de chaque procédé.",
        ),
    )


METHODS = [
    *tanks(REFINERY_METHANE),
    leaks_by_count(REFINERY_METHANE),
    leak_survey(REFINERY_METHANE),
    Method(
        LOADING,
        Text("Loading of ships, railcars and trucks", "Chargement de navires, de wagons et de camions"),
        methane_study(wci_rule(LOADING, "WCI.203(l)"), REFINERY_METHANE),
        equation="study",
        help=Text(
            "Tonnes from section 5.2 of AP-42. A product whose vapour is under 0.5% CH4 by volume counts as zero.",
            "Tonnes obtenues selon la section 5.2 de l’AP-42. Un produit dont la vapeur contient moins de 0,5 % de "
            "CH4 en volume compte pour zéro.",
        ),
    ),
]
