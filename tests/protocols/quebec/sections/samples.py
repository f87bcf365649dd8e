"""Sources whose tonnes are plain to see, and a report that has every section."""

from tests.protocols.support import document


def typed(name, kind="combustion", **tonnes):
    place = {"facility": tonnes.pop("facility")} if "facility" in tonnes else {}
    answers = {"method": "section-6", "ground": "no_protocol", "emission_type": kind, "description": "Mass balance"}
    return {"name": name, "inputs": tonnes} | answers | place


def capture(source, tonnes, gas="CO2", operation="transferred", **more):
    return {"source": source, "gas": gas, "operation": operation, "tonnes": tonnes, "site": "1, rue Fictive"} | more


def release(contaminant, mass_unit="t", **more):
    stated = {"activity": "Potline", "method": "mass_balance", "reference": "Plant records"}
    return stated | {"contaminant": contaminant, "mass_unit": mass_unit} | more


def in_sections(result, level="error"):
    return [
        (each["code"], each["address"]) for each in result["findings"] if each["section"] and each["level"] == level
    ]


KILN = typed("Kiln", "fixed_process", CO2="30000", facility="North")
BOILER = typed("Boiler", CO2="6000", CO2_biomass_combustion="3000", CH4="10", facility="South")
DRYER = {
    "name": "Dryer",
    "method": "QC.1.3.1",
    "fuel": "propane",
    "use": "industrial",
    "inputs": {"Fuel": "1000"},
    "facility": "South",
}
BARK = {"category": "forest_secondary", "description": "Bark", "quantity": "1600", "measure": "dry_t"}
STATEMENT = {"description": "Smelter", "federal_duty": "no"}
POTLINE = {
    "name": "Potline",
    "facility": "North",
    "product": "Aluminum",
    "product_quantity": "20000",
    "product_measure": "t",
}
EVERY_SECTION = document(
    KILN,
    BOILER,
    DRYER,
    year=2023,
    verified=True,
    benchmark_units=[
        {"unit": "calcic_lime", "quantity": "40000", "shares": {"Kiln": "70", "Boiler": "33.3", "Dryer": "100"}},
        {
            "unit": "own",
            "name": "Filler",
            "measure": "t",
            "quantity": "900",
            "shares": {"Kiln": "30", "Boiler": "66.7"},
        },
    ],
    biomass=[BARK],
    captured=[
        capture("Boiler", "900"),
        capture("Kiln", "1000", operation="stored"),
        capture("Boiler", "4", "CH4", "eliminated"),
    ],
    contaminant_report=STATEMENT,
    activities=[POTLINE],
    contaminants=[
        release("total_fluorides", "kg", factor="0.5", applies_to="product", method="sampling"),
        release("pah.chrysene", "kg", quantity="12"),
    ],
)
