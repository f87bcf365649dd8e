"""What is asked of wells, dehydrators and tanks."""

from protocols.common.gas_systems.terms import count, hours, pressure, vent_pressure
from protocols.engine import Constant, Measure, Note, Quantity, Rows, Sample, Text

WELLS = Rows("wells", Text("Wells", "Puits"))
UNLOADED = Text("Liquids unloading", "Déchargement des liquides")
WELLS_UNLOADED = Text("Wells vented for liquids unloading", "Puits mis à l’évent pour décharger les liquides")
IN_GROUP = count("N", Text("Wells in the group", "Puits du groupe"))
DEPTH = Measure(
    "H",
    Text("Tubing depth to the plunger bumper", "Profondeur du tubage jusqu’à la butée du piston"),
    "m",
    positive=True,
    usual=("50", "8000"),
)
VENTS = count("N", Text("Ventings in the year", "Mises à l’évent dans l’année"))
OPEN = hours(
    Text("Time left open", "Durée d’ouverture"),
    Text("Not multiplied by the number of ventings.", "Elle n’est pas multipliée par le nombre de mises à l’évent."),
)
GLR = Sample(
    "GLR",
    Text("Gas to liquid ratio", "Rapport gaz-liquide"),
    "m3/m3",
    usual=("0", "20000"),
    help=Text(
        "Standard cubic metres of gas per cubic metre of liquid.",
        "Mètres cubes de gaz aux conditions de référence par mètre cube de liquide.",
    ),
)
LIQUID = Quantity("V", Text("Liquid produced", "Liquide produit"), "m3")
TESTED = Text("Well testing", "Essais de puits")
WELLS_TESTED = Text("Wells vented during tests", "Puits mis à l’évent pendant les essais")
WELLS_VENTING = Text("Wells venting associated gas", "Puits évacuant du gaz associé")
PUMP_VOLUME = Measure(
    "V",
    Text("Internal volume between the isolation valves", "Volume intérieur entre les vannes d’isolement"),
    "m3",
    positive=True,
    usual=("0", "100"),
)

DEHYDRATOR = Text("Dehydrator vents", "Évents du déshydrateur")
LARGE_FROM = 11328
EQUIPMENT = Note(
    "equipment",
    Text("Equipment simulated", "Équipement simulé"),
    Text(
        "The absorbent, the type of circulation pump, any stripping gas, any flash tank and where its gas goes.",
        "L’absorbant, le type de pompe de circulation, le gaz de strippage et le séparateur de détente s’il y en a, "
        "et la destination de son gaz.",
    ),
)
WET_GAS = Note("wet_gas", Text("Composition of the wet gas", "Composition du gaz humide"))
H = Measure("H", Text("Height of the vessel", "Hauteur de la cuve"), "m", positive=True, usual=("0.3", "20"))
D = Measure(
    "D", Text("Inside diameter of the vessel", "Diamètre intérieur de la cuve"), "m", positive=True, usual=("0.1", "5")
)
P = pressure("P", Text("Pressure of the gas in the vessel", "Pression du gaz dans la cuve"))
P_atm = vent_pressure("P_atm", Text("Atmospheric pressure", "Pression atmosphérique"))
BETWEEN_REFILLS = Measure(
    "t",
    Text("Time between refills", "Intervalle entre les remplissages"),
    Text("days", "jours"),
    positive=True,
    usual=("1", "730"),
)
DAYS_PER_YEAR = Constant("365", Text("Days in a year", "Jours dans une année"))

SEPARATOR_OIL = Note("separator_oil", Text("Composition of the separator oil", "Composition du pétrole au séparateur"))

WELL_COUNTS = [
    count("N_tested", Text("Wells tested", "Puits soumis à des essais")),
    count("N_associated", Text("Wells venting or flaring associated gas", "Puits évacuant ou brûlant du gaz associé")),
    count(
        "N_unloaded",
        Text(
            "Wells unloaded of liquids, vented or not", "Puits déchargés de leurs liquides, avec ou sans mise à l’évent"
        ),
    ),
    count(
        "N_worked_over", Text("Wells worked over, vented or not", "Puits reconditionnés, avec ou sans mise à l’évent")
    ),
]
