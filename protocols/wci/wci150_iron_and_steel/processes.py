"""WCI.153(b)(1) to (8): the carbon balance of each process."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from protocols.common import iron_and_steel as common
from protocols.common.balances import CARBON, IRON, METAL, MINERAL, Balance, Stream, stream
from protocols.common.iron_and_steel import (
    CARBONACEOUS,
    CONTENT_AFTER,
    FLUXES,
    IRON_MADE,
    NON_METALLIC,
    ORE,
    SCRAP,
    STEEL,
)
from protocols.common.metals import BYPRODUCTS, ELECTRODES
from protocols.common.texts import WCI
from protocols.engine import Rows, Text

CO2_OF = Text("Process CO2: {process}", "CO2 de procédé : {process}")


@dataclass(frozen=True, eq=False)
class Process:
    paragraph: int
    symbol: str
    key: str  # of its list of units, in a source for the whole plant
    title: Text
    entering: Sequence[Stream]
    leaving: Sequence[Stream]
    lists: Mapping[Stream, Rows] = field(default_factory=dict)

    @property
    def section(self) -> str:
        return f"WCI.153(b)({self.paragraph})"

    @property
    def balance(self) -> Balance:
        label, basis = CO2_OF.format(process=self.title), WCI.printed(self.section)
        return Balance(f"150-{self.paragraph}", label, self.entering, self.leaving, basis, symbol=self.symbol)


DUST = stream("R", "Air pollution control residue", "Résidus du système antipollution")
SLAG = stream("SL", "Slag produced", "Laitier produit", MINERAL)
FLUX, CARBON_CHARGED = replace(common.FLUX, rows=None), replace(CARBONACEOUS, rows=None)
BYPRODUCT = stream("BY", "By-product of the battery", "Sous-produit de la batterie")
SINTER_FEED = stream("FE", "Sinter feed consumed", "Charge d’agglomération consommée", MINERAL)
OTHER_MATERIAL = stream(
    "OT",
    "Other material charged",
    "Autre matière chargée",
    rows=Rows("other_materials", Text("Other materials charged", "Autres matières chargées"), optional=True),
    may_be_biomass=True,
)
STEEL_CHARGED = stream("Steel", "Molten steel charged", "Acier liquide chargé", IRON, content="C_in")
STEEL_TREATED = replace(STEEL_CHARGED, content=replace(STEEL.content, symbol="C_out", label=CONTENT_AFTER))

CARBON_LIST = {CARBON_CHARGED: common.CARBONACEOUS_MATERIALS}
CHARGE_LISTS = {
    SCRAP: Rows("scrap", Text("Grades of scrap", "Catégories de ferraille"), optional=True),
    FLUX: FLUXES,
} | CARBON_LIST

PROCESSES = [
    Process(
        1,
        "E_T",
        "indurating_furnaces",
        Text("Taconite indurating furnace", "Four de cuisson des boulettes de taconite"),
        [stream("T", "Greenball pellets fed", "Boulettes crues enfournées", IRON)],
        [stream("P", "Fired pellets produced", "Boulettes cuites produites", METAL), DUST],
    ),
    Process(
        2,
        "E_BOF",
        "oxygen_furnaces",
        Text("Basic oxygen furnace", "Convertisseur à oxygène"),
        [stream("I", "Molten iron charged", "Fonte liquide chargée", IRON), SCRAP, FLUX, CARBON_CHARGED],
        [STEEL, SLAG, stream("BOG", "Furnace gas sent off site", "Gaz de convertisseur transféré hors du site"), DUST],
        CHARGE_LISTS,
    ),
    Process(
        3,
        "E_coke",
        "coke_ovens",
        Text("Coke oven battery", "Batterie de fours à coke"),
        [stream("CC", "Coking coal charged", "Charbon à coke enfourné", CARBON)],
        [
            stream("CO", "Coke produced", "Coke produit", CARBON),
            BYPRODUCT,
            DUST,
            stream("COG", "Coke oven gas sent off site", "Gaz de cokerie transféré hors du site"),
        ],
        {BYPRODUCT: BYPRODUCTS},
    ),
    Process(
        4,
        "E_sinter",
        "sinter",
        Text("Sinter process", "Agglomération"),
        [CARBON_CHARGED, SINTER_FEED],
        [stream("S", "Sinter produced", "Aggloméré produit", METAL), DUST],
        CARBON_LIST
        | {SINTER_FEED: Rows("feeds", Text("Sinter feed materials", "Matières de la charge d’agglomération"))},
    ),
    Process(
        5,
        "E_EAF",
        "arc_furnaces",
        Text("Electric arc furnace", "Four à arc électrique"),
        [
            stream("I", "Direct reduced iron charged", "Fer préréduit chargé", IRON),
            SCRAP,
            FLUX,
            ELECTRODES,
            CARBON_CHARGED,
        ],
        [STEEL, SLAG, DUST],
        CHARGE_LISTS,
    ),
    Process(
        6,
        "E_AOD",
        "decarburization",
        Text("Argon-oxygen decarburization vessel", "Cuve de décarburation à l’argon et à l’oxygène"),
        [STEEL_CHARGED],
        [STEEL_TREATED, DUST],
    ),
    Process(
        7,
        "E_DR",
        "direct_reduction",
        Text("Direct reduction furnace", "Four de réduction directe"),
        [ORE, CARBONACEOUS, OTHER_MATERIAL],
        [IRON_MADE, NON_METALLIC, DUST],
    ),
    Process(
        8,
        "E_BF",
        "blast_furnaces",
        Text("Blast furnace", "Haut fourneau"),
        [ORE, CARBONACEOUS, stream("F", "Flux used", "Fondant utilisé", MINERAL, rows=FLUXES), OTHER_MATERIAL],
        [
            IRON_MADE,
            NON_METALLIC,
            stream("BG", "Blast furnace gas sent off site", "Gaz de haut fourneau transféré hors du site"),
            DUST,
        ],
    ),
]
