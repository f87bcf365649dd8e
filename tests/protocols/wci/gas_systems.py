"""Arithmetic written from the texts of WCI.350 and WCI.360, and the sources that both calculate alike."""

from tests.protocols.support import Worked
from tests.protocols.wci.support import WCI

GAS = {"M_CO2": 0.008, "M_CH4": 0.95}
BY_WEIGHT = {"GHG_CO2": 0.02, "GHG_CH4": 0.9}
ACTUAL = {"T_a": 8, "P_a": 99}
TO_STANDARD = 288.15 * 99 / (281.15 * 101.325)
DEFAULTS = {"why_defaults": "Too few components for a valid sample"}
HYDROCARBONS = [{"Y": 0.9, "R": 1}, {"Y": 0.05, "R": 2}]
FLARED = {"V_a": 250000, "X_CO2": 0.007, "hydrocarbons": HYDROCARBONS} | ACTUAL
COMPRESSOR = {"hp": 4000, "N_blowdowns": 6} | ACTUAL
BLOWN_DOWN = [
    {"N": 20, "V_v": 38, "T_a": 8, "P_a": 5800},
    {"N": 2, "V_v": 10, "T_a": 15, "P_a": 1013.25, "purge": "purged"},
]
ENTERED = {"CO2": 1.5, "CH4": 320}
TRANSFERS = {
    "transfers": [{"name": "North station", "change": "sold", "coordinates": "56.2, -120.8", "E_previous": 4200}],
    "dry_seal_compressors": [{"name": "K-1", "hp": 9000, "N_blowdowns": 3, "modes": "Operating"}],
}


def released(m3, co2=0.008, ch4=0.95):
    return {"CO2": m3 * co2 * 1.861e-3, "CH4": m3 * ch4 * 0.678e-3}


def by_weight(tonnes):
    return {"CO2": tonnes * 0.02, "CH4": tonnes * 0.9}


def consumed(m3):
    return {"CO2": m3 * 0.008 * 44.01 / 23640, "CH4": m3 * 0.95 * 16.043 / 23640}


def from_a_flare(heat_value, efficiency=0.98):
    m3 = 250000 * TO_STANDARD
    return released(m3, 0.007 + efficiency, 0.9 * (1 - efficiency)) | {"N2O": m3 * heat_value * 9.52e-8}


def sourced(*symbols):
    return {"factors": {symbol: {"source": "Company survey, 2011"} for symbol in symbols}}


def worked(title, source, tonnes, year=2012):
    return Worked(title, source, tonnes, WCI | {"year": year})


def in_both(source, blowdown, flare, centrifugal, reciprocating, other):
    """`source(paragraph, inputs, **choices)` makes a source of the category."""
    modes = [{"MT": 4.8, "t": 6000}, {"mode": "standby", "MT": 1.5, "t": 2000}]
    return [
        worked(
            "bleed rates",
            source("(a)", {"devices": [{"N": 3, "B_s": 0.009, "t": 500000}]} | GAS, **sourced("B_s")),
            released(13500),
        ),
        worked("pumps", source("(a)", {"pumps": [{"F_s": 0.4, "V": 12000}]} | GAS, **sourced("F_s")), released(4800)),
        worked(
            "blowdowns",
            source(blowdown, {"equipment_types": BLOWN_DOWN} | GAS),
            released(20 * 38 * (288.15 * 5800 / (281.15 * 101.325) - 1) + 200),
        ),
        worked("flare", source(flare, FLARED, heat_value="vent_gas"), from_a_flare(0.04579)),
        worked(
            "wet seals",
            source(centrifugal, {"compressors": [COMPRESSOR | {"MT": 40, "t": 5000, "B": 0.35}]} | GAS),
            released(130000 * TO_STANDARD),
        ),
        worked(
            "rod packing",
            source(reciprocating, {"compressors": [COMPRESSOR | {"modes": modes}]} | GAS),
            released(31800 * TO_STANDARD),
        ),
        worked("other", source(other, ENTERED, description="Meter sets, by the manual"), ENTERED | {"N2O": 0}),
        worked("EPA", source("", ENTERED, covers="centrifugal", description="40 CFR 98.233(o)"), ENTERED, year=2011),
    ]
