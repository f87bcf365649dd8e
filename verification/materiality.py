"""Unresolved errors against the thresholds of s. 6.7, which s. 6.8 makes the verifier's materiality thresholds."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from verification.models import Finding

PERCENT_THRESHOLD = Decimal(5)
TONNES_THRESHOLD = Decimal(25_000)
# M.O. 2013-12-11 made the total of s. 6.2(2.3) the denominator.
FIRST_YEAR_ON_VERIFIABLE_TOTAL = 2014


@dataclass(frozen=True)
class Materiality:
    errors: Decimal
    total: Decimal

    @property
    def threshold(self) -> Decimal:
        return min(self.total * PERCENT_THRESHOLD / 100, TONNES_THRESHOLD)

    @property
    def is_reached(self) -> bool:
        return self.errors > 0 and self.errors >= self.threshold


def materiality(findings: Iterable[Finding], result: Mapping[str, Any]) -> Materiality:
    """The text does not say whether opposite errors cancel. Here they never do."""
    total = "verifiable_co2e" if result["year"] >= FIRST_YEAR_ON_VERIFIABLE_TOTAL else "co2e"
    errors = sum((finding.tonnes for finding in findings if finding.is_open and finding.tonnes), Decimal(0))
    return Materiality(errors, Decimal(result["totals"][total]))
