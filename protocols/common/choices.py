"""Choices that several protocols share."""

from protocols.engine import YES_NO, Choice, Text

USE = Choice(
    "use",
    Text("Use", "Usage"),
    {
        "industrial": Text("Industry and manufacturing", "Industrie et fabrication"),
        "electric_utility": Text("Power plant", "Centrale électrique"),
        "cement": Text("Cement plant", "Cimenterie"),
        "pipeline": Text("Pipeline", "Pipeline"),
        "producer": Text("Fuel producer’s own consumption", "Autoconsommation d’un producteur de combustibles"),
        "commercial": Text(
            "Commercial, institutional, construction, forestry or farm",
            "Commerce, institution, construction, foresterie ou agriculture",
        ),
        "residential": Text("Residential", "Résidentiel"),
        "vehicle": Text("Vehicle", "Véhicule"),
    },
    help=Text(
        "It selects the row of the emission factor tables.",
        "Il détermine la ligne des tableaux de facteurs d’émission.",
    ),
)


def yes_or_no(key: str, question: Text, default: str | None = "no") -> Choice:
    return Choice(key, question, YES_NO, default)
