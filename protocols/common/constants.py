"""Numbers that both texts use."""

from protocols.engine import Constant, Text

CO2_PER_CARBON = Constant(
    "3.664", Text("Ratio of molecular weights, CO2 to carbon", "Rapport de masse moléculaire du CO2 au carbone")
)
KG_TO_TONNES = Constant("0.001", Text("Kilograms to metric tons", "Conversion des kilogrammes en tonnes métriques"))
GRAMS_TO_TONNES = Constant("0.000001", Text("Grams to metric tons", "Conversion des grammes en tonnes métriques"))
