"""The figures that paragraphs 7 to 7.3 of s. 6.9 ask for, which differ by report year."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import MAX_PREC, Decimal, localcontext
from typing import Any

FIRST_YEAR_BY_TYPE = 2014  # M.O. 2013-12-11, s. 9


@dataclass(frozen=True)
class Figures:
    by_type: bool  # the 2014 wording, in which the three types of each unit replace biomass CO2
    total: Decimal  # paragraph 7
    eliminated: Decimal  # what s. 6.2(2.3) counts and paragraph 7 does not


def verified_figures(report_year: int, result: Mapping[str, Any]) -> Figures:
    totals = result["totals"]
    if report_year < FIRST_YEAR_BY_TYPE:
        return Figures(False, Decimal(totals["co2e"]), Decimal(0))
    eliminated = Decimal(totals.get("eliminated_co2e") or 0)
    with localcontext(prec=MAX_PREC):
        return Figures(True, Decimal(totals["verifiable_co2e"]) - eliminated, eliminated)
