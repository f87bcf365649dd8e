"""What the equations of QC.3 share. Every term is entered by month, and every content is a fraction."""

from collections.abc import Iterator

from protocols.common.process_data import annual_average, annual_total
from protocols.engine import FRACTION, MONTHLY, Part, Quantity, Reported, Sample, Text, Variable
from protocols.quebec.texts import ORDER_2012_12, wci_rule

REPORTED = ORDER_2012_12.printed("QC.3.2")
EACH_MONTH = MONTHLY.by(wci_rule("QC.3.6", "WCI.74(a)"))
AS_A_FRACTION = Text(
    "A fraction, not a percentage: 0.35% is written 0.0035.",
    "Une fraction, et non un pourcentage : 0,35 % s’écrit 0,0035.",
)

MP = Quantity("MP", Text("Liquid aluminum produced", "Aluminium liquide produit"), "t", usual=("0", "100000"))


def content(symbol: str, en: str, fr: str, highest: str, lowest: str = "0") -> Sample:
    return Sample(symbol, Text(en, fr), FRACTION, every=EACH_MONTH, usual=(lowest, highest), help=AS_A_FRACTION)


def totals(*quantities: Variable) -> Iterator[Part]:
    return (Reported(annual_total(quantity, REPORTED)) for quantity in quantities)


def per_tonne_of_aluminum(*rates: Variable) -> Iterator[Part]:
    yield Reported(annual_total(MP, REPORTED), role="production")
    yield from (Reported(annual_average(rate, MP, REPORTED)) for rate in rates)
