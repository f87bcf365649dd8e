"""The demonstration's evidence, calibrations and explanations. All are fictional."""

from datetime import date
from decimal import Decimal

from django.core.files.base import ContentFile

from demo import cast
from reporting.models import Establishment, Report
from reporting.review.concerns import REPLACED_DATA
from reporting.services import evidence, explanations, instruments

METERED = "Chaudière 1, gaz naturel"
REANALYSIS = "L’échantillon de juillet a été perdu en transit; aucun double n’était disponible (récit fictif)."
EFFORT = "Chaque échantillon est désormais prélevé en double (récit fictif)."
CHECKED = "Les données ont été revues et concordent avec les registres de l’usine (explication fictive)."


def add_instrument(establishment: Establishment, first_year: int) -> None:
    user = cast.PREPARER.user
    meter = instruments.add_instrument(
        user,
        establishment,
        name="Compteur de gaz, chaudière 1",
        description="Compteur à turbine (fictif)",
        source_name=METERED,
        interval_months=24,
        in_service_on=date(first_year - 1, 11, 15),
    )
    for year, error in ((first_year - 1, "0.4"), (first_year + 1, "-1.2")):
        instruments.record_calibration(
            user,
            meter,
            calibrated_on=date(year, 11, 15),
            error_percent=Decimal(error),
            performed_by="Laboratoire Exemple (fictif)",
            certificate=f"DEMO-{year}",
        )


def with_evidence(report: Report) -> Report:
    source = report.sources.get(name=METERED)
    lines = [f"{row['period']};{row['Fuel']}\n" for row in source.content["inputs"]["periods"]]
    file = ContentFile("".join(["Mois (données fictives);1000 m3\n", *lines]).encode(), f"releves-{report.year}.csv")
    evidence.attach_evidence(
        cast.PREPARER.user, report, file, source=source, description="Relevés du compteur (fictifs)"
    )
    return report


def explain_warnings(report: Report) -> None:
    user = cast.PREPARER.user
    for concern in explanations.current_review(user, report).unexplained:
        explanations.explain(
            user, report, concern.key, EFFORT if concern.code == REPLACED_DATA else CHECKED, REANALYSIS
        )
