"""The fluorinated gases that have a warming potential, for the methods that run once for each gas."""

from collections.abc import Callable

from protocols.engine import CH4, CO2, N2O, Law, Table, Text

GAS = Text("Gas", "Gaz")


def is_hfc(gas: str) -> bool:
    return gas.startswith("HFC")


def is_sf6_or_pfc(gas: str) -> bool:
    return gas == "SF6" or gas.removeprefix("c-").startswith("C")


def fluorinated_in(potentials: Table, law: Law, wanted: Callable[[str], bool] = bool) -> dict[str, Text]:
    return {key: row.label for key, row in law.rows(potentials).items() if key not in (CO2, CH4, N2O) and wanted(key)}
