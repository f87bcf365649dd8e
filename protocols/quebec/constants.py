"""Numbers and units that recur through Schedule A.2."""

from protocols.common.constants import CO2_PER_CARBON as CO2_PER_CARBON
from protocols.common.constants import GRAMS_TO_TONNES as GRAMS_TO_TONNES
from protocols.common.constants import KG_TO_TONNES as KG_TO_TONNES
from protocols.engine import Constant, Text

MOLAR_VOLUME = Constant(
    "24.06", Text("Molar volume at 20 °C and 101.325 kPa", "Volume molaire à 20 °C et 101,325 kPa"), "MVC", "m3/kmol"
)

THOUSAND_M3 = "1000 m3"
AT_STANDARD_CONDITIONS = Text(
    "In thousands of cubic metres, at 20 °C and 101.325 kPa.", "En milliers de mètres cubes, à 20 °C et 101,325 kPa."
)
