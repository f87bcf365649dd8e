"""The plain sectors under which a filer finds a protocol."""

from protocols.engine import Text

EVERY_SECTOR = Text("Every sector", "Tous les secteurs")
METALS = Text("Metals", "Métaux")
MINERALS = Text("Cement, lime, glass and minerals", "Ciment, chaux, verre et minéraux")
FOREST_PRODUCTS = Text("Pulp and paper", "Pâtes et papiers")
CHEMICALS = Text("Chemicals", "Produits chimiques")
OIL_AND_GAS = Text("Oil, gas and fuels", "Pétrole, gaz et carburants")
ELECTRICITY = Text("Electricity", "Électricité")
ELECTRONICS = Text("Electronics", "Électronique")

# Only puts an establishment's likely protocols first; it bars none.
BY_NAICS_PREFIX = {
    "211": OIL_AND_GAS,
    "2122": METALS,
    "2123": MINERALS,
    "2211": ELECTRICITY,
    "2212": OIL_AND_GAS,
    "322": FOREST_PRODUCTS,
    "324": OIL_AND_GAS,
    "325": CHEMICALS,
    "327": MINERALS,
    "331": METALS,
    "334": ELECTRONICS,
    "412": OIL_AND_GAS,
    "486": OIL_AND_GAS,
}


def sector_of(naics: str) -> Text | None:
    return next((sector for prefix, sector in BY_NAICS_PREFIX.items() if naics.startswith(prefix)), None)
