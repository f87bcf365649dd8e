from tests.protocols.support import Worked, rows

LISTED = [{"name": "Coal", "direction": "consumed", "M": 800}]


def source(method, equation="", **inputs):
    return {"method": method, "inputs": inputs} | ({"equation": equation} if equation else {})


def balance(title, given, carbon, **heading):
    return Worked(title, given, {"CO2": carbon * 3.664}, heading)


def stack(method, **inputs):
    return source(method, periods=rows(CO2=[1200, 900]), N_replaced=0, **inputs)


def monitored(method, year=2014, **inputs):
    return Worked(f"monitored in {year}", stack(method, **inputs), {"CO2": 2100}, {"year": year})


def total(result, key):
    return float(result["totals"][key])
