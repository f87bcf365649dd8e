"""A facility in British Columbia, under the WCI."""

from demo.plants import Plant, Sources, by_period, drift

KILNS = {"facility": "Séchoirs", "use": "industrial"}


def sources(year: int) -> Sources:
    return {
        "Séchoirs, gaz naturel": KILNS
        | {
            "unit": "Séchoirs 1 à 4",
            "method": "WCI.23(b)",
            "fuel": "natural_gas",
            "inputs": {"periods": by_period(year, 12, Fuel="1186000", HHV="0.03841")},
        },
        "Chaudière d’appoint, mazout lourd": KILNS
        | {
            "unit": "Chaudière d’appoint",
            "method": "WCI.23(c)",
            "fuel": "residual_fuel_oil",
            "inputs": {"periods": by_period(year, 4, Fuel="148.2", CC="0.851", HHV="42.4")},
        },
        "Chaudière à écorces": {
            "facility": "Centrale thermique",
            "method": "WCI.23(b)",
            "equation": "20-3",
            "fuel": "wood_waste",
            "factor_agency": "epa",
            "inputs": {"Steam": drift("92000", year), "B": "3.9", "Fuel": drift("19900", year)},
        },
    }


PLANT = Plant(
    "Scierie du Pacifique (fictive)",
    "X9000020",
    "321111",
    "",
    sources,
    programme="wci",
    settings={"province": "BC"},
    is_filed=True,
)
