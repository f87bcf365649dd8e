"""A fuel's CO2, kept apart as fossil and biomass."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from protocols.common.combustion.fuels import Fuel
from protocols.engine import (
    CO2,
    COMBUSTION,
    FRACTION,
    WARNING,
    Basis,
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
TOO_FEW_ANALYSES = Text(
    "{section} requires an analysis at least every 3 months of operation.",
    "{section} exige une analyse au moins tous les 3 mois de fonctionnement.",
)


@dataclass(frozen=True)
class Radiocarbon:
    section: str
    basis: Basis
    basis_of_average: Basis
    when_required: Callable[[Context], Text]

    def co2_by_origin(self, source: Context, fuel: Fuel, total: Step) -> Iterator[Part]:
        if fuel.is_biomass or not (fuel.is_waste or fuel.is_unlisted):
            yield Emission(CO2, total, COMBUSTION, biomass=Biomass.BURNED if fuel.is_biomass else None)
        elif source.choose(BIOMASS_SHARE, default="analysed" if source.mentions(ANALYSES.name) else "none") == "none":
            if fuel.is_waste:
                source.warn("biomass_not_analysed", self.when_required(source), BIOMASS_SHARE)
            yield Emission(CO2, total, COMBUSTION)
        else:
            yield from self.split(total)

    def split(self, total: Step) -> Iterator[Part]:
        label = Text("Average biomass share", "Part moyenne de biomasse")
        share = Step("f_bio_a", label, FRACTION, Mean(ANALYSES, SHARE), self.basis_of_average)
        biomass = Step(
            "CO2_bio", Text("CO2 from biomass", "CO2 attribuable à la biomasse"), "t", total * share, self.basis
        )
        fossil = Step("CO2_fossil", Text("Fossil CO2", "CO2 fossile"), "t", total - biomass, self.basis)
        yield Emission(CO2, fossil, COMBUSTION)
        yield Emission(CO2, biomass, COMBUSTION, biomass=Biomass.BURNED)
        yield Reported(share)
        too_few = TOO_FEW_ANALYSES.format(section=self.section)
        yield Check(Count(ANALYSES) >= 4, too_few, level=WARNING, code="too_few_samples", at=ANALYSES.name)
