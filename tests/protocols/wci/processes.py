"""Short ways to write the sources of the categories on metals and minerals."""

from tests.protocols.support import Worked, findings, result_of, rows
from tests.protocols.wci.support import WCI


def source(method, answers=None, /, **inputs):
    return {"method": method, "inputs": inputs} | (answers or {})


def year_of(**columns):
    """Twelve months: those given, then idle ones."""
    given = rows(**{key: cell if isinstance(cell, list) else [cell] * 2 for key, cell in columns.items()})
    return given + [dict.fromkeys(columns, 0)] * (12 - len(given))


def worked(title, given, **tonnes):
    return Worked(title, given, tonnes, WCI)


def balance(title, given, carbon):
    return worked(title, given, CO2=carbon * 3.664)


def monitored(method, **inputs):
    return worked("monitored", source(method, periods=rows(CO2=[1200, 900]), N_replaced=0, **inputs), CO2=2100)


def run(*sources):
    return result_of(*sources, **WCI)


def errors(*sources):
    return findings(run(*sources))


def codes(*sources, level="warning"):
    return {code for code, _ in findings(run(*sources), level)}


def start_up_gas(method):
    """In British Columbia: 0.03832 GJ/m3 and 50.00 kg CO2/GJ; for industry, 0.966 g CH4 and 0.861 g N2O a gigajoule."""
    given = source(method, {"fuel": "natural_gas", "use": "industrial", "pure_biomass": "yes"}, Fuel=100000)
    return worked("start-up gas", given, CO2=3832 * 0.05, CH4=3832 * 0.966e-6, N2O=3832 * 0.861e-6)
