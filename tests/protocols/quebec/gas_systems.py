"""Arithmetic written from the texts of QC.29 and QC.33, for the tests of both."""

from math import sqrt

from tests.protocols.support import findings, result_of

GAS = {"MF_CO2": 0.008, "MF_CH4": 0.95}
FLARED = {"V_G": 264300, "MF_CO2": 0.007, "T_f": 283.7, "P_f": 112.4}
HIT = {"A": 0.0005, "t": 1.5, "T": 281, "P_atm": 101, "T_ge": 277, "P_ge": 100.9}
K = 1.299


def standard(kelvins, kilopascals):
    return 293.15 * kilopascals / (kelvins * 101.325)


def released(m3, co2=0.008, ch4=0.95):
    return {"CO2": m3 * co2 * 1.893e-3, "CH4": m3 * ch4 * 0.690e-3}


def through_a_meter(m3):
    return {"CO2": m3 * 0.008 * 44.01 / 24.06e3, "CH4": m3 * 0.95 * 16.043 / 24.06e3}


def by_weight(tonnes, co2=0.008, ch4=0.95):
    return {"CO2": tonnes * co2, "CH4": tonnes * ch4}


def added(*results):
    return {gas: sum(each[gas] for each in results) for gas in results[0]}


def from_a_flare(heat_value, efficiency=0.98):
    """FLARED, with 0.9 of methane and 0.05 of ethane."""
    m3 = 264300 * standard(283.7, 112.4)
    return {
        "CO2": m3 * (0.007 + (0.9 + 2 * 0.05) * efficiency) * 1.893e-3,
        "CH4": m3 * 0.9 * (1 - efficiency) * 0.690e-3,
        "N2O": m3 * heat_value * 9.52e-5 / 1000,
    }


def choked(pipe, z=1):
    """HIT at Mach 1, in SI units."""
    kg_per_second = (
        0.0005 * pipe * 1000 * sqrt(K * 16.043 / (z * 8314.5 * 281)) * (2 / (K + 1)) ** ((K + 1) / (2 * K - 2))
    )
    return kg_per_second * 3600 * 1.5 * standard(277, 100.9) / 1000


def not_choked(pipe, density=None):
    density, ratio = density or pipe * 16.043 / (8.3145 * 281), 101 / pipe
    kg_per_second = 0.0005 * sqrt(2 * K / (K - 1) * pipe * 1000 * density * (ratio ** (2 / K) - ratio ** (1 + 1 / K)))
    return kg_per_second * 3600 * 1.5 * standard(277, 100.9) / 1000


def sourced(*symbols):
    return {"factors": {symbol: {"source": "Manufacturer’s data sheet"} for symbol in symbols}}


def warned(source, **heading):
    return [code for code, _ in findings(result_of(source, **heading), "warning") if code != "data_left_out"]
