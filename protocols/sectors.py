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
