from demo.plants import Plant, Sources, by_period, drift

GAS = [
    "1840.5",
    "1712.2",
    "1530.0",
    "1204.7",
    "980.0",
    "812.5",
    "790.0",
    "805.2",
    "960.0",
    "1290.5",
    "1555.0",
    "1798.0",
]
# The sample of July was lost: the trace shows how it is replaced.
HEAT_VALUES = ["37.89", "38.02", "38.41", "38.17", "37.76", "37.64", None, "37.93", "38.08", "38.66", "38.24", "37.98"]
BOILER_HOUSE = {"facility": "Centrale thermique", "use": "industrial"}


def sources(year: int) -> Sources:
    gas = [drift(volume, year, month) for month, volume in enumerate(GAS)]
    return {
        "Chaudière 1, gaz naturel": BOILER_HOUSE
        | {
            "unit": "Chaudière 1",
            "method": "QC.1.3.2",
            "fuel": "natural_gas",
            "inputs": {"periods": by_period(year, 12, Fuel=gas, HHV=HEAT_VALUES)},
        },
        "Chaudière 2, mazout lourd": BOILER_HOUSE
        | {
            "unit": "Chaudière 2",
            "method": "QC.1.3.3",
            "fuel": "residual_fuel_oil",
            "inputs": {"periods": by_period(year, 4, Fuel="412.6", CC="0.853", HHV="42.31")},
        },
        "Chaudière à écorces": BOILER_HOUSE
        | {"unit": "Chaudière 3", "method": "QC.1.3.1", "fuel": "wood_waste", "inputs": {"Fuel": drift("8420", year)}},
        "Fuites de réfrigérant": {
            "facility": "Entrepôt frigorifique",
            "method": "section-6",
            "ground": "no_protocol",
            "emission_type": "other",
            "description": "Bilan massique d’après les registres de recharge (données fictives).",
            "inputs": {"HFC-134a": drift("0.118", year)},
        },
    }


PLANT = Plant("Conserverie de Saint-Exemple (fictive)", "X9000001", "311420", "16", sources)
