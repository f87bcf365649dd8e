"""The sections of QC.29 and QC.33 cite the order that printed them."""

from protocols.common.gas_systems.sections import Section
from protocols.quebec.texts import ORDER_2012_12


class QuebecSection(Section):
    text = ORDER_2012_12
