"""Sections 4 and 5: each activity that emits contaminants, with its fuel, raw materials and production."""

from collections.abc import Iterator
from typing import Any

from protocols.engine import Text
from protocols.engine.findings import quoted
from protocols.engine.report import ReportRun
from protocols.engine.sections import NOT_UNIQUE, Amount, FacilityName, Item, Option, Section, SectionRun, Wanted, Words
from protocols.engine.text import as_text
from protocols.quebec.texts import ORDER_2013_12

SECTIONS_4_AND_5 = ORDER_2013_12.printed(Text("ss. 4 and 5", "art. 4 et 5"))
MEASURES = {
    "t": as_text("t"),
    "kg": as_text("kg"),
    "kl": as_text("kl"),
    "m3": as_text("m³"),
    "thousand_m3": as_text("10³ m³"),
    "m2": as_text("m²"),
    "GJ": as_text("GJ"),
    "MWh": as_text("MWh"),
    "item": Text("items", "articles"),
}
# Each has three items: what it is, its quantity and its measure.
FLOWS = {
    "fuel": Text("Fuel", "Combustible"),
    "material": Text("Raw material", "Matière première"),
    "product": Text("Product", "Produit"),
}
QUANTITY_OF = Text("{flow}: quantity for the year", "{flow} : quantité de l’année")
MEASURE_OF = Text("{flow}: unit of measure", "{flow} : unité de mesure")
HOURS = Amount(
    "hours",
    Text("Hours of operation", "Heures de fonctionnement"),
    wanted=Wanted.OPTIONALLY,
    help=Text("For an emission rate by the hour.", "Pour un taux d’émission horaire."),
)


def flow_keys(flow: str) -> tuple[str, str, str]:
    return flow, f"{flow}_quantity", f"{flow}_measure"


def flow_items() -> Iterator[Item]:
    for flow, label in FLOWS.items():
        name, quantity, measure = flow_keys(flow)
        yield Words(name, label, wanted=Wanted.OPTIONALLY)
        yield Amount(quantity, QUANTITY_OF.format(flow=label), wanted=Wanted.OPTIONALLY)
        yield Option(measure, MEASURE_OF.format(flow=label), MEASURES, wanted=Wanted.OPTIONALLY)


class Activities(Section):
    key = "activities"
    part_of = "contaminants"
    title = Text("Activities that emit contaminants", "Activités qui émettent des contaminants")
    help = Text(
        "Each activity, process or piece of equipment, with the fuel, raw material and production used in calculating "
        "its contaminants. For a second fuel, add a second activity.",
        "Chaque activité, procédé ou équipement, avec le combustible, la matière première et la production qui servent "
        "au calcul de ses contaminants. Pour un deuxième combustible, ajoutez une deuxième activité.",
    )
    basis = SECTIONS_4_AND_5
    items = (
        Words(
            "name",
            Text("Activity, process or equipment", "Activité, procédé ou équipement"),
            wanted=Wanted.TO_CALCULATE,
        ),
        FacilityName("facility", Text("Facility", "Installation"), wanted=Wanted.OPTIONALLY),
        *flow_items(),
        HOURS,
    )

    def assess(self, run: SectionRun, report: ReportRun) -> list[dict[str, Any]]:
        for entry in run.entries:
            if entry["name"] and run.names[self.key][entry["name"]] > 1:
                entry.refuse("invalid_document", NOT_UNIQUE.format(name=quoted(entry["name"])), "name")
            for keys in map(flow_keys, FLOWS):
                if any(map(entry.states, keys)):
                    entry.want(*keys)
        return super().assess(run, report)
