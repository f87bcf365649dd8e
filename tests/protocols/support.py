"""Short ways to calculate a source, and the worked cases that the tests over all methods run."""

from dataclasses import dataclass, field
from importlib import import_module
from pkgutil import walk_packages

import pytest

import tests.protocols
from protocols.programmes import calculate


def document(*sources, year=2014, verified=False, programme="quebec", **heading):
    named = [{"name": f"Source {number}"} | source for number, source in enumerate(sources, 1)]
    return {
        "format": 1,
        "programme": programme,
        "year": year,
        "subject_to_verification": verified,
        "sources": named,
    } | heading


def result_of(*sources, **heading):
    return calculate(document(*sources, **heading), trace=True, language="en")


def findings(result, level="error"):
    """As (code, address), leaving out what any small test report gets for its size and for the sections it lacks."""
    found = (each for each in result["findings"] if each["level"] == level and each["code"] != "verification_mismatch")
    return [(each["code"], each["address"]) for each in found if not is_absent_section(each)]


def is_absent_section(finding):
    return finding["code"] == "needed_to_file" and finding["section"] and finding["section"] == finding["address"]


def gases(result, index=0):
    assert findings(result) == []
    return {gas: float(tonnes) for gas, tonnes in result["sources"][index]["gases"].items()}


def reported(result, index=0):
    return {each["symbol"]: each["value"] and float(each["value"]) for each in result["sources"][index]["reported"]}


def close_to(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-15)


def rows(**columns):
    """rows(Fuel=[1, 2], HHV=38) gives two rows; a lone value is repeated."""
    size = max(len(column) for column in columns.values() if isinstance(column, list))
    return [
        {key: cell[row] if isinstance(cell, list) else cell for key, cell in columns.items()} for row in range(size)
    ]


@dataclass
class Worked:
    """A source that could be filed as it is, with its tonnes in plain arithmetic that owes nothing to the engine.

    A test module lists them in WORKED. For a result with no split by gas, `tonnes` is {"CO2e": …}.
    """

    title: str
    source: dict
    tonnes: dict
    heading: dict = field(default_factory=dict)  # year, verified, programme…

    def result(self):
        return result_of(self.source, **self.heading)

    def __str__(self):
        return f"{self.source['method']} {self.title}"


def tonnes_in(calculated):
    return {gas: float(value) for gas, value in (calculated["gases"] or {"CO2e": calculated["co2e"]}).items()}


def worked_cases():
    modules = walk_packages(tests.protocols.__path__, "tests.protocols.")
    names = [module.name for module in modules if module.name.count(".") > 2]
    return [case for name in names for case in getattr(import_module(name), "WORKED", [])]


def by_row(result, symbol):
    figure = next(each for each in result["sources"][0]["reported"] if each["symbol"] == symbol)
    return [row["value"] and float(row["value"]) for row in figure["rows"]]
