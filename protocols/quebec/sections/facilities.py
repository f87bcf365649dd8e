"""Section 6.1: the data of each facility, apart."""

from protocols.common.facilities import Facilities
from protocols.engine import Text, section
from protocols.quebec.texts import ORDER_2012_09

UNPLACED = Text(
    "The establishment has several facilities, whose data s. 6.1 asks for separately. Name this source’s, unless it "
    "serves them all.",
    "L’établissement compte plusieurs installations, dont l’art. 6.1 demande les données séparément. Indiquez celle de "
    "cette source, à moins qu’elle ne les serve toutes.",
)
FACILITIES = Facilities(ORDER_2012_09.printed(section("6.1")), UNPLACED)
