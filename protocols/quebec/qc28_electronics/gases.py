"""The gases of QC.28, some of which Schedule A.1 does not list."""

from protocols.engine import OTHER, Context, Emission, Part, Reported, Step, Text
from protocols.quebec.gases import WARMING_POTENTIALS

# In the order of the tables.
PROCESS_GASES = {
    gas: Text(label, label)
    for gas, label in (
        {
            gas: gas
            for gas in ("CF4", "C2F6", "HFC-23", "HFC-32", "C3F8", "c-C4F8", "NF3", "SF6", "C4F6", "C5F8", "C4F8O")
        }
        | {"HFC-23": "CHF3 (HFC-23)", "HFC-32": "CH2F2 (HFC-32)"}
    ).items()
}
NOT_LISTED = Text(
    "This gas is not in Schedule A.1 as Déclara holds it, and has no warming potential there. Its own tonnes are "
    "reported but are in no total; any listed gas that it forms is counted.",
    "Ce gaz ne figure pas à l’annexe A.1 dont dispose Déclara et n’y a aucun potentiel de réchauffement. Ses propres "
    "tonnes sont déclarées sans entrer dans aucun total; tout gaz inscrit qu’il forme est compté.",
)
NOT_COUNTED = Text(
    "{label}, in no total: no warming potential", "{label}, hors total : aucun potentiel de réchauffement"
)


def emitted(source: Context, gas: str, tonnes: Step) -> Part:
    if gas in source.law.rows(WARMING_POTENTIALS):
        return Emission(gas, tonnes, OTHER)
    source.remark("no_warming_potential", NOT_LISTED)
    return Reported(tonnes.named(tonnes.symbol, NOT_COUNTED.format(label=tonnes.label)))
