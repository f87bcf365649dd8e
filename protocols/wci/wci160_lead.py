"""WCI.160, lead production."""

from protocols.engine import Text
from protocols.wci.carbon_inputs import carbon_input_protocol

PROTOCOL = carbon_input_protocol(
    160,
    Text("Lead production", "Production de plomb"),
    Text("Lead", "Plomb"),
    mass="RA",
    result="E_Pb",
    keywords=Text(
        "Pb primary secondary smelter sintering battery recycling",
        "Pb fonderie première seconde fusion agglomération recyclage batteries",
    ),
)
