"""QC.1.3.5: a fuel's CO2, kept apart as fossil and biomass."""

from collections.abc import Iterator

from protocols.engine import (
    CO2,
    COMBUSTION,
    FRACTION,
    WARNING,
    Biomass,
    Check,
    Choice,
    Context,
    Count,
    Emission,
    Mean,
    Part,
    Reported,
    Rows,
    Sample,
    Step,
    Text,
)
from protocols.quebec.qc01_combustion.fuels import Fuel
from protocols.quebec.texts import ORDER_2012_12, wci_rule

BIOMASS_SHARE = Choice(
    "biomass_share",
    Text("Biomass share", "Part de biomasse"),
    {
        "none": Text("Not analysed: all the CO2 is fossil", "Non analysée : tout le CO2 est fossile"),
        "analysed": Text("Radiocarbon analyses (ASTM D6866)", "Analyses au radiocarbone (ASTM D6866)"),
    },
)
ANALYSES = Rows("analyses", Text("Radiocarbon analyses", "Analyses au radiocarbone"), is_time=True)
SHARE = Sample("f_bio", Text("Biomass share of the carbon", "Part du carbone issue de la biomasse"), FRACTION)
AVERAGE_SHARE = Step(
    "f_bio_a",
    Text("Average biomass share", "Part moyenne de biomasse"),
    FRACTION,
    Mean(ANALYSES, SHARE),
    wci_rule("QC.1.3.5", "WCI.23(f)(3)"),
)
TOO_FEW_ANALYSES = Text(
    "QC.1.3.5 requires an analysis at least every 3 months of operation.",
    "QC.1.3.5 exige une analyse au moins tous les 3 mois de fonctionnement.",
)
REQUIRED_IN_2013 = Text(
    "All this CO2 counts as fossil. QC.1.3.5 requires radiocarbon analyses if the fuel is over 5% biomass, or if "
    "waste-derived fuels are over 30% of the year’s fuel, by weight.",
    "Tout ce CO2 compte comme fossile. QC.1.3.5 exige des analyses au radiocarbone si le combustible contient plus de "
    "5 % de "
    "biomasse ou si les combustibles dérivés de matières résiduelles dépassent 30 % en poids des combustibles de "
    "l’année.",
)
REQUIRED_SINCE_2014 = Text(
    "All this CO2 counts as fossil. QC.1.3.5 requires radiocarbon analyses unless the fuel is under 5% biomass, or "
    "waste-derived fuels are under 30% of the year’s fuel, by weight.",
    "Tout ce CO2 compte comme fossile. QC.1.3.5 exige des analyses au radiocarbone, sauf si le combustible contient "
    "moins de "
    "5 % de biomasse ou si les combustibles dérivés de matières résiduelles font moins de 30 % en poids des "
    "combustibles de l’année.",
)


def co2_by_origin(source: Context, fuel: Fuel, total: Step) -> Iterator[Part]:
    if fuel.is_biomass or not (fuel.is_waste or fuel.is_unlisted):
        yield Emission(CO2, total, COMBUSTION, biomass=Biomass.BURNED if fuel.is_biomass else None)
    elif source.choose(BIOMASS_SHARE, default="analysed" if source.mentions(ANALYSES.name) else "none") == "none":
        if fuel.is_waste:
            source.warn(
                "biomass_not_analysed",
                REQUIRED_IN_2013 if source.edition < 2014 else REQUIRED_SINCE_2014,
                BIOMASS_SHARE,
            )
        yield Emission(CO2, total, COMBUSTION)
    else:
        basis = ORDER_2012_12.printed("QC.1.3.5")
        biomass = Step(
            "CO2_bio", Text("CO2 from biomass", "CO2 attribuable à la biomasse"), "t", total * AVERAGE_SHARE, basis
        )
        yield Emission(
            CO2, Step("CO2_fossil", Text("Fossil CO2", "CO2 fossile"), "t", total - biomass, basis), COMBUSTION
        )
        yield Emission(CO2, biomass, COMBUSTION, biomass=Biomass.BURNED)
        yield Reported(AVERAGE_SHARE)
        yield Check(Count(ANALYSES) >= 4, TOO_FEW_ANALYSES, level=WARNING, code="too_few_samples", at=ANALYSES.name)
