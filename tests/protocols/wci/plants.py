"""What the tests of the refining, chemical and energy categories share."""

from tests.protocols.support import Worked, findings, result_of, rows
from tests.protocols.wci.support import WCI

CONDITIONS, MVC = {"T_ref": 20, "P_ref": 101.325}, 8.3145 * 293.16 / 101.325
MONITOR = {"periods": rows(CO2=[60000, 40000]), "N_replaced": 0}


def source(method, equation, inputs, **more):
    return {"method": method, "inputs": inputs} | ({"equation": equation} if equation else {}) | more


def worked(title, content, **tonnes):
    return Worked(title, content, {gas.replace("_", "-"): value for gas, value in tonnes.items()}, WCI)


def calculated(*sources, **heading):
    return result_of(*sources, **WCI | heading)


def errors(*sources, **heading):
    return findings(calculated(*sources, **heading))


def warnings(*sources, **heading):
    return [code for code, _ in findings(calculated(*sources, **heading), "warning")]


def by_row(content, symbol):
    figures = calculated(content)["sources"][0]["reported"]
    return [float(row["value"]) for figure in figures if figure["symbol"] == symbol for row in figure["rows"]]


def changed(content, **inputs):
    return content | {"inputs": content["inputs"] | inputs}


def year_of(**columns):
    """Twelve months. A list gives the first months, and its last value the rest."""
    lists = {key: value if isinstance(value, list) else [value] for key, value in columns.items()}
    return rows(**{key: values + values[-1:] * (12 - len(values)) for key, values in lists.items()})


def flared(co2, methane_share=0.4):
    return {"CO2": co2, "CH4": co2 * (0.0028 / 57 + 0.02 / 0.98 * 16 / 44 * methane_share), "N2O": co2 * 0.00057 / 57}
