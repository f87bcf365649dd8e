"""Groups of NAICS codes for the ministry's totals. The grouping is ours: it sets apart the largest emitters."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Sector(models.TextChoices):
    """Each value lists the beginnings of its codes. The longest match wins."""

    FARMING = "11", _("Farming and forestry")
    MINING = "21", _("Mining, oil and gas extraction")
    ELECTRICITY = "2211", _("Electricity")
    GAS = "2212-486", _("Natural gas distribution and pipelines")
    UTILITIES = "2213", _("Water, sewage and steam")
    FOOD = "311-312", _("Food and beverages")
    WOOD = "321", _("Wood products")
    PAPER = "322", _("Pulp and paper")
    PETROLEUM = "324", _("Petroleum and coal products")
    CHEMICALS = "325", _("Chemicals")
    MINERALS = "327", _("Cement, lime, glass and minerals")
    ALUMINUM = "3313", _("Aluminum")
    METALS = "331", _("Other primary metals")
    MANUFACTURING = "31-32-33", _("Other manufacturing")
    FUELS = "412", _("Fuel wholesalers")
    WASTE = "562", _("Waste management")
    INSTITUTIONS = "61-62-91", _("Education, health and public administration")
    OTHER = "other", _("Other sectors")


BY_PREFIX = {prefix: sector for sector in Sector for prefix in sector.split("-")}


def sector_of(naics: str) -> Sector:
    return next((BY_PREFIX[naics[:length]] for length in (4, 3, 2) if naics[:length] in BY_PREFIX), Sector.OTHER)
