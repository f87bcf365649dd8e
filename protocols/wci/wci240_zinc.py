"""WCI.240, zinc production."""

from protocols.engine import Text
from protocols.wci.carbon_inputs import carbon_input_protocol

PROTOCOL = carbon_input_protocol(
    240,
    Text("Zinc production", "Production de zinc"),
    Text("Zinc", "Zinc"),
    mass="Q",
    result="E_CO2",
    keywords=Text(
        "Zn smelter refinery electrolytic electrothermic pyrometallurgical Waelz kiln",
        "Zn fonderie affinerie électrolytique électrothermique pyrométallurgique four Waelz",
    ),
)
