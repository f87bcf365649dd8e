"""The demonstration's public register: its filings, and past years of fictional establishments that have no account."""

from django.db.models import Exists, OuterRef
from django.utils import timezone

from demo import cast
from oversight.models import Inquiry
from oversight.register.rows import belongs_in_register, searchable
from oversight.services.register import load_history, release
from reporting.models import Region, Version

# Few enough to stay clear of the years of the published register, whose totals then hold if it is loaded too.
YEARS = 3
# Ministry number, name, NAICS code, region, and the tonnes of fossil and of biomass origin in the first year.
ESTABLISHMENTS = (
    ("X9900101", "Scierie de l’Exemple (fictive)", "321111", Region.ABITIBI, 2_400, 41_000),
    ("X9900102", "Fonderie de l’Exemple (fictive)", "331511", Region.MAURICIE, 64_000, 0),
    ("X9900103", "Lieu d’enfouissement de l’Exemple (fictif)", "562210", Region.ESTRIE, 19_000, 7_500),
)


def fill_register() -> None:
    # A report that the ministry wants corrected is left for it to release.
    asked = Inquiry.objects.filter(establishment=OuterRef("report__establishment"), kind=Inquiry.Kind.CORRECTION)
    for version in Version.objects.filter(~Exists(asked), figures__isnull=False):
        if belongs_in_register(version):
            release(cast.MINISTRY.user, version)
    first, rows = timezone.localdate().year - YEARS, []
    for number, name, naics, region, fossil, biomass in ESTABLISHMENTS:
        for age in range(YEARS):
            rest = fossil * (100 - 3 * age) // 100
            place = {
                "address": "",
                "municipality": "Saint-Exemple",
                "region": region,
                "longitude": None,
                "latitude": None,
            }
            identity = {
                "ministry_number": number,
                "name": name,
                "operator": "Société Exemple (fictive)",
                "naics": naics,
            }
            tonnes = {"co2e": rest + biomass, "biomass_combustion_co2": biomass, "biomass_other_co2": 0}
            more = {"year": first + age, "without_biomass_co2e": rest, "naics_title": "", "note": ""}
            rows.append(searchable(identity | place | tonnes | more))
    load_history(rows)
