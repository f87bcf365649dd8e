"""A refinery's sources, as far as both programmes ask the same questions in the same words."""

from protocols.engine import Text

KEYWORDS = Text(
    "refinery crude FCC FCCU reformer bitumen Claus sulfur effluent lagoon API separator fugitive coker",
    "raffinerie brut FCC craqueur reformeur asphalte Claus torchère effluent étang séparateur API fugitives cokeur",
)
