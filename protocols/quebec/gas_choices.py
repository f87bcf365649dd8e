"""The fluorinated gases of Schedule A.1, for the methods that run once for each gas."""

from collections.abc import Callable

from protocols.engine import CH4, CO2, N2O, Law, Text
from protocols.quebec.gases import WARMING_POTENTIALS

GAS = Text("Gas", "Gaz")


def fluorinated(law: Law, wanted: Callable[[str], bool] = bool) -> dict[str, Text]:
    rows = law.rows(WARMING_POTENTIALS)
    return {key: row.label for key, row in rows.items() if key not in (CO2, CH4, N2O) and wanted(key)}


def is_hfc(gas: str) -> bool:
    return gas.startswith("HFC")


def is_sf6_or_pfc(gas: str) -> bool:
    return gas == "SF6" or gas.removeprefix("c-").startswith("C")
