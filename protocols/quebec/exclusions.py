"""The exclusions of s. 6.6 that more than one protocol uses. Biomass CO2 is marked on each emission."""

from protocols.engine import Exclusion, Text, section
from protocols.quebec.texts import REGULATION

SECTION_6_6 = REGULATION.printed(section("6.6"))

LANDFILL = Exclusion(Text("Residual materials landfill", "Lieu d’enfouissement de matières résiduelles"), SECTION_6_6)
ANAEROBIC_WASTEWATER = Exclusion(
    Text("Anaerobic wastewater treatment", "Traitement anaérobie des eaux usées"), SECTION_6_6, until=2014
)
